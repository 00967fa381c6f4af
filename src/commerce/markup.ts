import { decodeHTMLStrict } from "entities";

export function stripTags(html: string): string {
  return html.replace(/<br\s*\/?>/gi, " ").replace(/<\/?[a-z][^<>]*>/gi, "");
}

/** The words of some HTML, on one line. */
export function htmlToText(html: string): string {
  const spaced = html.replace(/<\/?(?:p|div|li|tr|td|th|h\d)\b/gi, " $&");
  return decodeHTMLStrict(stripTags(spaced)).replace(/\s+/g, " ").trim();
}
