import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { FileError } from "../file-error.js";

export const CODE_PAGES = ["windows-1252", "windows-1250", "iso-8859-15", "cp850", "macintosh"] as const;

export type CodePage = (typeof CODE_PAGES)[number];

/** By the hex of a file's first bytes. Without a mark, UTF-16 shows in the zero of every other byte. */
const WIDE_ENCODINGS: readonly [RegExp, string][] = [
  [/^fffe0000/, "utf-32le"],
  [/^0000feff/, "utf-32be"],
  [/^(fffe|..00..00)/, "utf-16le"],
  [/^(feff|00..00)/, "utf-16be"],
];
/** Zip, the old Office formats, PDF and gzip. */
const BINARY = /^(504b0304|d0cf11e0|25504446|1f8b)/;
/** What umlauts of UTF-8, DOS and the old Mac turn into when they are read as Windows-1252. */
const WRONG_CODE_PAGE = /\ufffd|Ã[¤¶¼Ÿ„–œ©]|\p{Ll}[„”ŠŸ§]\p{Ll}/u;

/** A file's text with `\n` for every line break. `codePage` is for a file that is no Unicode and does not say what it is. */
export function decodeText(bytes: Buffer, codePage: CodePage | undefined): string {
  const start = bytes.toString("hex", 0, 4);
  if (BINARY.test(start)) throw new FileError("This is a workbook, an archive or a PDF. Save it as CSV or XML.");
  const wide = WIDE_ENCODINGS.find(([mark]) => mark.test(start))?.[1];
  const known =
    wide ?? (isUtf8(bytes) ? "utf-8" : (legacyEncodingDeclaredIn(bytes.toString("latin1", 0, 200)) ?? codePage));
  // Programs on Windows declare Latin-1 and write a euro sign all the same.
  const text = iconv
    .decode(bytes, known === undefined || /^(iso-?8859-1|latin1)$/i.test(known) ? "windows-1252" : known)
    .replace(/\r\r\n|\r\n?/g, "\n")
    // Files that were joined have further marks, and DOS ends one with Ctrl-Z.
    // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is meant.
    .replace(/[\ufeff\0\x1a]/g, "");
  const doubtful = known ? -1 : text.search(WRONG_CODE_PAGE);
  if (doubtful >= 0 || (!known && start.startsWith("efbbbf"))) {
    throw new FileError(
      "The text is neither UTF-8 nor Windows-1252. Save it as UTF-8, or set its encoding.",
      lineAt(text, doubtful),
    );
  }
  return text.normalize();
}

/** UTF-8, unless the text is XML that declares something else. */
export function encodeText(text: string): Buffer {
  const encoding = legacyEncodingDeclaredIn(text);
  if (!encoding) return Buffer.from(text);
  const fits = (character: string): boolean => iconv.decode(iconv.encode(character, encoding), encoding) === character;
  return iconv.encode(
    text.replace(/\P{ASCII}/gu, (character) => (fits(character) ? character : `&#${character.codePointAt(0)};`)),
    encoding,
  );
}

export function lineAt(text: string, index: number): number {
  return text.slice(0, Math.max(index, 0)).split("\n").length;
}

function legacyEncodingDeclaredIn(text: string): string | undefined {
  const name = /^\s*<\?xml[^>]*\bencoding=["'](?!utf|ucs)([\w-]+)/i.exec(text)?.[1];
  return name && iconv.encodingExists(name) ? name : undefined;
}
