import { CsvError, parse } from "csv-parse/sync";
import { CutOffError, FileError } from "../file-error.js";

const DELIMITERS = { semicolon: ";", tab: "\t", comma: ",", bar: "|" } as const;

const MAX_ROWS = 50_000;
const MAX_CELLS = 2_000_000;
const MAX_COLUMNS = 500;
/** Delimiter and header are judged by this many rows. */
const SAMPLE_ROWS = 30;

export interface CsvRow {
  line: number;
  cells: string[];
}

export interface Csv {
  delimiter: string;
  /** Without empty ones. */
  rows: CsvRow[];
  endsInLineBreak: boolean;
}

export interface CsvTable {
  header: CsvRow;
  rows: CsvRow[];
}

/** Knows the header of a known layout. */
export type HeaderTest = (cells: string[]) => boolean;

export function parseCsv(text: string, chosen?: keyof typeof DELIMITERS, isHeader?: HeaderTest): Csv {
  // Excel's way to state the delimiter.
  const [statement = "", stated] = /^"?sep=(.)"?[;,\t]*(?=\n)/i.exec(text) ?? [];
  const body = withoutEmptyEnd(text.slice(statement.length));
  const delimiter = stated ?? (chosen ? DELIMITERS[chosen] : findDelimiter(body, isHeader));
  return { delimiter, rows: readRows(body, delimiter), endsInLineBreak: text.endsWith("\n") };
}

/** The rows below the header, which a title may stand above. */
export function tableOf({ rows: all, endsInLineBreak }: Csv, isHeader = widestOf(all)): CsvTable | undefined {
  const at = all.slice(0, SAMPLE_ROWS).findIndex(({ cells }) => isHeader(cells));
  const header = all[at];
  if (!header) return undefined;
  const width = header.cells.length;
  const rows = all
    .slice(at + 1)
    .filter((row) => row.cells.join() !== header.cells.join() && !(row === all.at(-1) && isSum(row)));
  const names = header.cells.filter(Boolean).map((name) => name.toLowerCase());
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new FileError(`The column ${repeated} is there twice.`, header.line);

  // Some programs end every row with a delimiter. In single rows, one too many has moved the cells behind it.
  const isUniform = rows.every(({ cells }) => cells.length === rows[0]?.cells.length);
  const named = header.cells.findLastIndex(Boolean) + 1;
  const long = rows.find(({ cells }) => cells.slice(named).some(Boolean) || (cells.length > width && !isUniform));
  if (long)
    throw new FileError(
      "The row has more cells than the header. Put quotes around text that holds the delimiter.",
      long.line,
    );
  const last = rows.at(-1);
  if (last && !endsInLineBreak && rows.every(({ cells }) => cells.length < named === (cells === last.cells))) {
    throw new CutOffError("The file ends in the middle of a row.", last.line);
  }
  return { header, rows };
}

/** A spreadsheet may add a million empty rows. */
function withoutEmptyEnd(text: string): string {
  let end = text.length;
  while (end > 0 && ";,\t| \n".includes(text.charAt(end - 1))) end--;
  return text.slice(0, text.indexOf("\n", end) + 1 || undefined);
}

/** A word such as "Total", and nothing but figures beside it. */
function isSum({ cells }: CsvRow): boolean {
  const [label = "", ...figures] = cells.filter(Boolean);
  return (
    /^(total|sum|summe|gesamt|gesamtsumme):?$/i.test(label) &&
    figures.every((figure) => !/\p{L}/u.test(figure.replace("EUR", "")))
  );
}

/** A title fills one cell or two, and a header at least about as many as any row. */
function widestOf(rows: CsvRow[]): HeaderTest {
  const filled = (cells: string[]): number => cells.filter(Boolean).length;
  const most = Math.max(...rows.slice(0, SAMPLE_ROWS).map(({ cells }) => filled(cells)));
  return (cells) => filled(cells) > most * 0.7;
}

/** The one that gives the known header, or else the widest rows. */
function findDelimiter(text: string, isHeader: HeaderTest | undefined): string {
  const scored = Object.values(DELIMITERS).map((delimiter) => {
    const rows: CsvRow[] = [];
    try {
      readRows(text, delimiter, rows, SAMPLE_ROWS);
    } catch (error) {
      // With the right delimiter it comes again.
      if (!(error instanceof FileError)) throw error;
    }
    const widths = rows.map(({ cells }) => cells.length).sort((a, b) => a - b);
    const hasHeader = rows.some(({ cells }) => cells.length > 1 && isHeader?.(cells));
    return { delimiter, score: hasHeader ? MAX_COLUMNS + 1 : (widths[Math.floor(widths.length / 2)] ?? 0) };
  });
  return scored.reduce((best, next) => (next.score > best.score ? next : best)).delimiter;
}

function readRows(text: string, delimiter: string, rows: CsvRow[] = [], limit?: number): CsvRow[] {
  let nextLine = 1;
  let rowCount = 0;
  let cellCount = 0;
  const take = (record: string[], { lines }: { lines: number }): null => {
    const row = { line: nextLine, cells: record.map(unwrapped) };
    nextLine = lines + 1;
    if (record.length > MAX_COLUMNS) throw new FileError(`The row has more than ${MAX_COLUMNS} cells.`, row.line);
    cellCount += record.length;
    if (row.cells.some(Boolean)) rows.push(row);
    if (++rowCount > MAX_ROWS || cellCount > MAX_CELLS)
      throw new FileError(`There are more than ${MAX_ROWS} rows or ${MAX_CELLS} cells. Split the file.`, row.line);
    return null;
  };
  try {
    parse(text, {
      delimiter,
      relax_column_count: true,
      ignore_last_delimiters: MAX_COLUMNS + 1,
      relax_quotes: true,
      ltrim: true,
      on_record: take,
      to_line: limit ?? -1,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new (error.code === "CSV_QUOTE_NOT_CLOSED" ? CutOffError : FileError)("A quote is not closed.", nextLine);
  }
  return rows;
}

/** Without what makes a spreadsheet keep a cell as text: `="007"` or `'007`. */
function unwrapped(cell: string): string {
  return cell
    .trim()
    .replace(/^="(.*)"$/s, "$1")
    .replace(/^'(?=[\d=+@-][^']*$)/, "");
}
