import type { Texts } from "./answers.js";

/** For de_AT that is de_AT, de, de_DE, any other German, then English in the same way, and then any text at all. */
export function textIn(texts: Texts, language: string): string {
  if (typeof texts === "string") return texts;
  const normal = (tag: string): string => tag.toLowerCase().replace("-", "_");
  const filled = Object.entries(texts).filter(([, text]) => text !== "");
  const wanted = normal(language);
  const [base] = wanted.split("_");
  const patterns = [wanted, base, `${base}_${base}`, `${base}_.+`, "en", "en_us", "en_.+", ".*"];
  const found = patterns.flatMap((pattern) => filled.filter(([tag]) => new RegExp(`^${pattern}$`).test(normal(tag))));
  return found[0]?.[1] ?? "";
}
