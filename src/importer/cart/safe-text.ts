import { decodeHTMLStrict } from "entities";

// The ERP puts many fields into SQL and HTML unescaped. A plain O'Brien ends its import job and loses the order.

const LOOKALIKES: Readonly<Record<string, string>> = {
  "'": "’",
  '"': "”",
  // The ERP turns this one into a plain double quote.
  "“": "”",
  "<": "‹",
  ">": "›",
};

/** Backslashes, control characters, and what the ERP's three-byte UTF-8 cannot hold, with emoji's invisible helpers. */
const UNSTORABLE = /[\\\p{Cc}\p{Cs}\u{10000}-\u{10FFFF}]|\u200D|\uFE0F/gu;
const UNSAFE_IN_TOKENS = /['"<>\\\p{Cc}\p{Cs}\u{10000}-\u{10FFFF}]|&(?=#?\w+;)/gu;
const NOTE_LENGTH = 20_000;

function cleanLine(line: string): string {
  return line
    .replace(/\s/g, " ")
    .replace(UNSTORABLE, "")
    .replace(/['"“<>]/g, (character) => LOOKALIKES[character] ?? "")
    .replace(/ +/g, " ")
    .trim();
}

/** The ERP decodes entities once more, so none may be left or come about by the cleaning. */
function defuseEntities(text: string): string {
  return text.includes("&") ? text.replaceAll(";", ",") : text;
}

/** One line of text that reads the same and harms nothing. */
export function safeText(text: string | undefined, maxLength = 255): string {
  return defuseEntities(cleanLine(decodeHTMLStrict(text ?? "")))
    .slice(0, maxLength)
    .trim();
}

/** Like `safeText`, with line breaks. */
export function safeNote(text: string | undefined): string {
  const lines = decodeHTMLStrict(text ?? "").split(/\r\n|[\r\n]/);
  return defuseEntities(lines.map(cleanLine).join("\n")).slice(0, NOTE_LENGTH).trim();
}

/** For the fields that the ERP finds customers by with LIKE, where `%` and `_` would match strangers. */
export function withoutWildcards(text: string | undefined): string {
  return decodeHTMLStrict(text ?? "").replace(/[%_]/g, " ");
}

/** For keys and numbers, where a look-alike would be wrong. Compare the result if a change matters. */
export function safeToken(text: string | undefined, maxLength = 255): string {
  return defuseEntities((text ?? "").replace(UNSAFE_IN_TOKENS, ""))
    .slice(0, maxLength)
    .trim();
}

/** An altered SKU would match another article or none, and to PHP `0` is no number at all. */
export function isSafeSku(sku: string): boolean {
  return sku !== "" && sku !== "0" && safeToken(sku) === sku;
}

/** For the fields of an imported article, which the ERP escapes for SQL itself. Quotes must survive a later export. */
export function tagFreeText(text: string | undefined, maxLength = 255): string {
  const line = (text ?? "").replace(/\s+/g, " ").replace(UNSTORABLE, "");
  return line
    .replace(/[<>]/g, (character) => LOOKALIKES[character] ?? "")
    .slice(0, maxLength)
    .trim();
}

export function isSafeEmail(email: string): boolean {
  return /^[\w.+@-]{1,255}$/.test(email);
}
