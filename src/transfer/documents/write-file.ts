import { stringify } from "csv-stringify/sync";
import { escapeUTF8 } from "entities";
import { encodeText } from "../formats/text.js";
import type { FormatSettings } from "../settings.js";
import { compileTemplate, type TemplateData } from "../smarty/template.js";

export type Row = Record<string, string | undefined>;

/** An element's children by name. A list repeats the element. */
export interface XmlTree {
  [name: string]: string | undefined | XmlTree | XmlTree[];
}

/** The same data in each of the three ways that it can go out. */
export interface Outgoing {
  /** What stands in `response/xml`. */
  xml: XmlTree;
  /** All have the same keys. */
  csv: Row[];
  variables: Record<string, TemplateData>;
}

export interface Writer {
  settings: Pick<FormatSettings, "format" | "extension">;
  template: string | undefined;
  now: Date;
  timeZone: string;
}

export interface OutgoingFile {
  extension: string;
  text: string;
  content: Buffer;
}

/** Throws a `TemplateError` if the template fails. */
export function writeFile({ xml, csv, variables }: Outgoing, writer: Writer): OutgoingFile {
  const { format, extension = format } = writer.settings;
  const file = (ending: string, text: string): OutgoingFile => ({ extension: ending, text, content: encodeText(text) });
  if (writer.template) return file(extension, compileTemplate(writer.template).render(variables, writer));
  return file(
    format,
    format === "csv" ? toCsv(csv) : `<?xml version="1.0" encoding="UTF-8"?>\n${toXml({ response: { xml } }, "")}`,
  );
}

function toXml(tree: XmlTree, indent: string): string {
  const elements = Object.entries(tree).flatMap(([name, value = []]) =>
    [value].flat().map((content) => {
      const inner = typeof content === "string" ? xmlText(content) : `\n${toXml(content, `${indent}  `)}${indent}`;
      return `${indent}<${name}>${inner}</${name}>\n`;
    }),
  );
  return elements.join("");
}

/** XML has no way at all to write most control characters. */
function xmlText(text: string): string {
  return escapeUTF8(text.toWellFormed().replace(/[^\t\n\r -\ufffd]/g, ""));
}

/** Text that a spreadsheet would run as a formula gets an apostrophe. A negative number is none. */
function toCsv(rows: Row[]): string {
  return stringify(rows, {
    header: true,
    delimiter: ";",
    record_delimiter: "\r\n",
    // A spreadsheet may split at any of these.
    quoted_match: /[\n\r,\t]/,
    cast: { string: (value) => ({ value, escape_formulas: !/^-\d+(\.\d+)?$/.test(value) }) },
  });
}
