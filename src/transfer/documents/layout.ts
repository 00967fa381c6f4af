import { FileError } from "../file-error.js";
import { type Csv, tableOf } from "../formats/csv.js";
import { type Conventions, Fields } from "../formats/fields.js";
import type { XmlElement } from "../formats/xml.js";

/** One kind of document in Xentral's standard XML and CSV. */
export interface Layout {
  /** Such as `auftrag`, which stands in `auftrag_list` and has its lines in `auftrag_position_list`. */
  element: string;
  /** The first of these that is filled is its number. */
  numberFields: readonly string[];
  /** In CSV, the columns that belong to a line even without `artikel_`. Without any, each row is a document. */
  lineFields: readonly string[];
  /** They show how the file writes decimals. */
  decimalFields: readonly string[];
}

export interface StandardDocument {
  head: Fields;
  lines: Fields[];
}

export function numberOf({ numberFields }: Layout, head: Fields): string {
  const field = numberFields.find((name) => head.peek(name));
  return (field && head.identifier(field)) || head.missing(numberFields[0] ?? "");
}

/** The wrappers `response` and `xml` may be left out. */
export function documentsInXml(root: XmlElement, { element }: Layout, conventions: Conventions): StandardDocument[] {
  const found = descendants(root, element);
  if (found.length === 0 && descendants(root, `${element}_list`).every(({ children }) => children.length > 0)) {
    throw new FileError(`There is no element ${element}. Any other layout needs a template.`, root.line);
  }
  const fieldsOf = ({ line, children }: XmlElement): Fields => {
    const fields = new Fields(line, conventions);
    for (const child of children) {
      const inner = innerText(child);
      if (inner) fields.addNested(nameOf(child), inner, child.line);
      else fields.add(nameOf(child), child.text, child.line);
    }
    return fields;
  };
  return found.map((head) => {
    const lines = descendants(head, `${element}_position`);
    for (const record of [head, ...lines]) refuseNested(record);
    return { head: fieldsOf(head), lines: lines.map(fieldsOf) };
  });
}

/** The inner one would be passed over. Without children it is only a field of that name. */
function refuseNested(record: XmlElement): void {
  const name = nameOf(record);
  const inner = record.children
    .flatMap((child) => descendants(child, name))
    .find(({ children }) => children.length > 0);
  if (inner) throw new FileError(`The element ${name} stands within another.`, inner.line);
}

export function isHeaderOf({ numberFields }: Layout): (cells: string[]) => boolean {
  return (cells) =>
    cells.filter(Boolean).length > 1 &&
    cells.some((cell) => numberFields.includes(columnName(cell).replace(/^beleg_/, "")));
}

/** One row per line. A row without a number fails the file, as it may be a line that another document then lacks. */
export function documentsInCsv(csv: Csv, layout: Layout, conventions: Conventions): StandardDocument[] {
  const table = tableOf(csv, isHeaderOf(layout));
  if (!table)
    throw new FileError(
      `There is no header with the column ${layout.numberFields[0]}. Any other layout needs a template.`,
      1,
    );
  const columns = table.header.cells.map(columnName).map((name) => ({
    name: name.replace(/^(beleg|artikel)_/, ""),
    isOfLine: name.startsWith("artikel_") || layout.lineFields.includes(name),
  }));
  const documents = new Map<string | number, StandardDocument>();
  const header = table.header.cells.map(columnName);
  for (const { line, cells } of table.rows) {
    // Of files that were joined. One cell alone proves nothing, as "Internet" is also a value.
    if (
      isHeaderOf(layout)(cells) &&
      new Set(cells.map(columnName).filter((name) => name && header.includes(name))).size > 1
    ) {
      if (header.every((name, index) => name === columnName(cells[index] ?? ""))) continue;
      throw new FileError("This is a second header with other columns. Split the file.", line);
    }
    const fill = (fields: Fields, wantsLine: boolean): Fields => {
      for (const [index, { name, isOfLine }] of columns.entries())
        if (isOfLine === wantsLine) fields.add(name, cells[index] ?? "", line);
      return fields;
    };
    const head = fill(new Fields(line, conventions), false);
    const key = layout.lineFields.length > 0 ? numberOf(layout, head) : line;
    const document = documents.get(key) ?? { head, lines: [] };
    fill(document.head, false);
    document.lines.push(fill(new Fields(line, conventions), true));
    documents.set(key, document);
  }
  if (layout.lineFields.length > 0) refuseStrayRows([...documents.values()], layout);
  return [...documents.values()];
}

/** A row that goes by a lesser number, which another document has too, is a line of that one. */
function refuseStrayRows(documents: StandardDocument[], { numberFields }: Layout): void {
  const numberFieldOf = (head: Fields): string | undefined => numberFields.find((name) => head.peek(name));
  for (const field of numberFields.slice(1)) {
    const others = documents.filter(({ head }) => numberFieldOf(head) !== field);
    const owners = new Map(others.map(({ head }) => [head.peek(field), numberFieldOf(head)]));
    for (const { head } of documents) {
      const lacking = numberFieldOf(head) === field && owners.get(head.peek(field));
      if (lacking) head.missing(lacking);
    }
  }
}

function columnName(cell: string): string {
  return cell.toLowerCase().replace(/[\s-]+/g, "_");
}

function nameOf({ name }: XmlElement): string {
  return name.slice(name.indexOf(":") + 1).toLowerCase();
}

/** The text of the elements within it. */
function innerText({ children }: XmlElement): string {
  return children.map((child) => child.text.trim() + innerText(child)).join("");
}

/** The outermost elements of that name, which may be this one. */
function descendants(element: XmlElement, name: string): XmlElement[] {
  return nameOf(element) === name ? [element] : element.children.flatMap((child) => descendants(child, name));
}
