import { SaxesParser } from "saxes";
import { CutOffError, FileError } from "../file-error.js";
import { lineAt } from "./text.js";

const MAX_DEPTH = 32;
const MAX_ELEMENTS = 250_000;

export interface XmlElement {
  /** As written, with any prefix. */
  name: string;
  attributes: Readonly<Record<string, string>>;
  children: XmlElement[];
  /** Its own text and CDATA, without that of its children. */
  text: string;
  line: number;
}

/** Returns the root. No DTD is read, so an entity beyond XML's own five is an error. */
export function parseXml(text: string): XmlElement {
  const parser = new SaxesParser();
  const document: XmlElement = { name: "", attributes: {}, children: [], text: "", line: 1 };
  const open = [document];
  // A template or an editor may put blank lines before the declaration, which XML forbids.
  const body = text.trimStart();
  const linesBefore = lineAt(text, text.length - body.length) - 1;
  const line = (): number => linesBefore + parser.line;
  const addText = (part: string): void => {
    (open.at(-1) ?? document).text += part;
  };
  let count = 0;
  let isAtEnd = false;

  parser.on("opentag", ({ name, attributes }) => {
    if (open.length > MAX_DEPTH) throw new FileError(`Elements are nested more than ${MAX_DEPTH} deep.`, line());
    if (++count > MAX_ELEMENTS)
      throw new FileError(`There are more than ${MAX_ELEMENTS} elements. Split the file.`, line());
    const element = { name, attributes, children: [], text: "", line: line() };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("doctype", (doctype) => {
    if (doctype.includes("<!ENTITY")) throw new FileError("Entity declarations are not allowed.", line());
  });
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 200);
    throw new (isAtEnd ? CutOffError : FileError)(`The XML is not well-formed: ${cause}.`, line());
  });

  refuseBareAmpersand(text);
  parser.write(body);
  isAtEnd = true;
  parser.close();
  return document.children[0] ?? document;
}

/** The parser would read on to the next semicolon, and blame that line. */
function refuseBareAmpersand(text: string): void {
  const candidates =
    /<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|<!DOCTYPE[^>]*|&(?!#?\w{0,32}(?:;|$))/gs;
  for (const { 0: match, index } of text.matchAll(candidates)) {
    if (match === "&") throw new FileError("An & must be written as &amp;.", lineAt(text, index));
  }
}

export function looksLikeXml(text: string): boolean {
  return /^\s*</.test(text);
}
