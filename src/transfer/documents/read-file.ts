import { countriesByName } from "../../commerce/countries.js";
import { FileError } from "../file-error.js";
import { parseCsv } from "../formats/csv.js";
import { DECIMAL_MARKS, decimalMarksIn } from "../formats/decimals.js";
import type { Conventions } from "../formats/fields.js";
import { decodeText } from "../formats/text.js";
import { looksLikeXml, parseXml, type XmlElement } from "../formats/xml.js";
import type { FormatSettings } from "../settings.js";
import { compileTemplate, TemplateError } from "../smarty/template.js";
import { documentsInCsv, documentsInXml, isHeaderOf, type Layout, type StandardDocument } from "./layout.js";
import { once, templateInput } from "./template-input.js";

export const MAX_FILE_BYTES = 8 * 2 ** 20;
/** Reading blocks the gateway, and takes memory for each. */
const MAX_DOCUMENTS = 5000;

export interface Reader<Item> {
  layout: Layout;
  settings: FormatSettings;
  template: string | undefined;
  now: Date;
  timeZone: string;
  /** Throws a `FileError` for a fault of this one document. */
  read(document: StandardDocument): Item;
}

export interface FileReading<Item> {
  items: Item[];
  /** Each names its line. */
  problems: string[];
  /** What the template made of the file. */
  converted?: string | undefined;
  /** The reason that nothing was read. */
  failure?: Error;
}

/** Reads a standard file, or any other through a template. One bad document does not keep the others out. */
export function readFile<Item>(bytes: Buffer, reader: Reader<Item>): FileReading<Item> {
  const reading: FileReading<Item> = { items: [], problems: [] };
  const note = (error: unknown): Error => {
    if (!(error instanceof FileError || error instanceof TemplateError)) throw error;
    const isInOutput = reading.converted !== undefined && error instanceof FileError && error.line !== undefined;
    reading.problems.push(isInOutput ? `Line ${error.line} of the template's output: ${error.problem}` : error.message);
    return error;
  };
  try {
    for (const document of documentsOf(bytes, reader, reading)) {
      try {
        reading.items.push(reader.read(document));
      } catch (error) {
        note(error);
      }
    }
  } catch (error) {
    reading.failure = note(error);
  }
  return reading;
}

function documentsOf(bytes: Buffer, reader: Reader<unknown>, reading: FileReading<unknown>): StandardDocument[] {
  const { layout, settings, template, timeZone } = reader;
  const text = decodeText(bytes, settings.encoding);
  if (text.trim() === "") throw new FileError("The file is empty.");
  let delimiter: string | undefined;
  const csv = once(() => {
    const parsed = parseCsv(text, settings.delimiter, template ? undefined : isHeaderOf(layout));
    delimiter = parsed.delimiter;
    return parsed;
  });
  if (template) reading.converted = compileTemplate(template).render(templateInput(text, csv, template), reader);

  const stated = settings.decimalSeparator && DECIMAL_MARKS[settings.decimalSeparator];
  const conventions: Conventions = { decimals: { seen: new Set() }, timeZone, countries: once(countriesByName) };
  const documents =
    template || looksLikeXml(text)
      ? documentsInXml(parseXml(reading.converted ?? text), layout, conventions)
      : documentsInCsv(csv(), layout, conventions);
  if (documents.length > MAX_DOCUMENTS)
    throw new FileError(`There are more than ${MAX_DOCUMENTS} documents. Split the file.`);
  // A template that misses the file's layout writes an empty list, and the file would count as done.
  if (template && documents.length === 0) {
    const isBlank = looksLikeXml(text) ? parseXml(text).children.every(isEmpty) : csv().rows.length <= 1;
    if (!isBlank) throw new FileError(`The template made no ${layout.element} of this file, which is not empty.`);
  }
  const numbers = documents
    .flatMap(({ head, lines }) => [head, ...lines])
    .flatMap((fields) => layout.decimalFields.flatMap((name) => fields.peek(name) ?? []));
  conventions.decimals = {
    stated,
    seen: decimalMarksIn(numbers),
    usual: looksLikeXml(text) || delimiter === "," ? "." : undefined,
  };
  return documents;
}

function isEmpty({ text, attributes, children }: XmlElement): boolean {
  return text.trim() === "" && Object.keys(attributes).length === 0 && children.every(isEmpty);
}
