import { findCountry } from "../../commerce/countries.js";
import { FileError } from "../file-error.js";
import { readDate } from "./dates.js";
import { type DecimalStyle, readDecimal } from "./decimals.js";

const TRUE = ["true", "1", "ja", "yes", "wahr", "x"];
const FALSE = ["false", "0", "nein", "no", "falsch"];
const MAX_IDENTIFIER_LENGTH = 255;

interface Cell {
  text: string;
  line: number;
}

/** How one file writes its values. */
export interface Conventions {
  decimals: DecimalStyle;
  timeZone: string;
  /** Made only if a country is not written as its code. */
  countries(): ReadonlyMap<string, string>;
}

/** The named values of one record. A blank one is absent, and one that is not of its type throws a `FileError`. */
export class Fields {
  readonly #cells = new Map<string, Cell[]>();
  #nested: Set<string> | undefined;

  constructor(
    readonly line: number,
    private readonly conventions: Conventions,
  ) {}

  add(name: string, written: string, line: number): void {
    const text = written.trim();
    const cells = this.#cells.get(name) ?? [];
    if (text === "" || cells.length > 1 || (cells[0] && isAlike(cells[0].text, text))) return;
    this.#cells.set(name, [...cells, { text, line }]);
  }

  /** An element that holds others. It is a fault only if it is read. */
  addNested(name: string, innerText: string, line: number): void {
    this.add(name, innerText, line);
    this.#nested = (this.#nested ?? new Set<string>()).add(name);
  }

  names(): string[] {
    return [...this.#cells.keys()];
  }

  /** Whatever stands there first, unchecked. */
  peek(name: string): string | undefined {
    return this.#cells.get(name)?.[0]?.text;
  }

  text(name: string): string | undefined {
    if (this.#nested?.has(name)) this.refuse(name, "It has further elements. Write plain text.");
    const [cell, other] = this.#cells.get(name) ?? [];
    if (cell && other) throw new FileError(`The field ${name} differs from the one in line ${cell.line}.`, other.line);
    return cell?.text;
  }

  /** A number that is a name, such as a SKU. */
  identifier(name: string): string | undefined {
    const text = this.text(name);
    if (text && /^\d[.,]\d+E\+\d+$|^\dE\+\d+$/i.test(text))
      this.refuse(name, "A spreadsheet has rounded it. Format the column as text.");
    if (text && text.length > MAX_IDENTIFIER_LENGTH) this.refuse(name, "It is too long.");
    return text;
  }

  decimal(name: string): string | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const read = readDecimal(text, this.conventions.decimals);
    if (read === "ambiguous") this.refuse(name, "That may be a thousands separator. Set the decimal separator.");
    return read === "invalid" ? this.refuse(name, "Write a number such as 12.50.") : read.value;
  }

  boolean(name: string): boolean | undefined {
    const text = this.text(name)?.toLowerCase();
    if (text === undefined) return undefined;
    return TRUE.includes(text) || (FALSE.includes(text) ? false : this.refuse(name, "Write 1, 0, true or false."));
  }

  date(name: string): Date | undefined {
    const text = this.text(name);
    const read = text === undefined ? "none" : readDate(text, this.conventions.timeZone);
    if (read === "ambiguous") this.refuse(name, "It is not clear which is the day. Write 2026-12-31 or 31.12.2026.");
    if (read === "invalid") this.refuse(name, "Write a date such as 2026-12-31 or 31.12.2026.");
    return read === "none" ? undefined : read;
  }

  country(name: string): string | undefined {
    const text = this.text(name);
    return (
      text && (findCountry(text, this.conventions.countries) ?? this.refuse(name, "Write a country code such as DE."))
    );
  }

  missing(name: string): never {
    throw new FileError(`The field ${name} is missing.`, this.line);
  }

  refuse(name: string, remedy: string): never {
    const [{ text, line } = { text: "", line: this.line }] = this.#cells.get(name) ?? [];
    throw new FileError(`The field ${name} holds "${text.replace(/\s+/g, " ").slice(0, 40)}". ${remedy}`, line);
  }
}

function isAlike(a: string, b: string): boolean {
  const plain = (text: string): string => text.toLowerCase().replace(/\s+/g, " ");
  return a === b || plain(a) === plain(b);
}
