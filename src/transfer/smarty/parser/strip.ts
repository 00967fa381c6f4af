/** What `{strip}` makes of text: line breaks go with the blanks around them, and markup is tightened. */
export function stripText(text: string): string {
  const hasMarkup = text.includes("<");
  return text.replace(/[ \t\n\v\f]+/g, (gap: string, offset: number) => {
    const next = text.charAt(offset + gap.length);
    if (hasMarkup && text.charAt(offset - 1) === ">" && (next === "<" || next === "")) {
      return gap.includes("\n") ? "" : " ";
    }
    const followsNameOrValue = /(?:<\w+|\w\s*=\s*"[^"]*"|'[^']*')$/;
    const before = text.slice(Math.max(0, offset - 200), offset);
    if (hasMarkup && gap !== " " && /[a-z/>]/i.test(next) && followsNameOrValue.test(before)) return " ";
    return gap.includes("\n") ? "" : gap;
  });
}
