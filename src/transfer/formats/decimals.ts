import { decimal, decimalSchema } from "../../commerce/money.js";

export const DECIMAL_MARKS = { point: ".", comma: "," } as const;

/** Either a thousand and more, or a number with three decimals. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const FORMS = {
  ".": /^[+-]?(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?$/,
  ",": /^[+-]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?$/,
} as const;

export type DecimalMark = keyof typeof FORMS;

/** What is known of how one file writes its numbers. */
export interface DecimalStyle {
  /** By a setting. Only then is `1.234` ever taken for a thousand and more: a wrong guess would ship that many. */
  stated?: DecimalMark | undefined;
  /** Those that its other numbers use, and that of its format. */
  seen: ReadonlySet<DecimalMark>;
  usual?: DecimalMark | undefined;
}

export function decimalMarksIn(numbers: string[]): Set<DecimalMark> {
  return new Set(numbers.map(bare).flatMap((text) => (fitting(text).length === 1 ? fitting(text) : [])));
}

/** Decimal text with a point, or why there is none. */
export function readDecimal(written: string, style: DecimalStyle): { value: string } | "ambiguous" | "invalid" {
  const text = bare(written);
  const [, doubtful] = AMBIGUOUS.exec(text) ?? [];
  const mark = doubtful ? markBeside(doubtful === "." ? "." : ",", style) : fitting(text)[0];
  if (!mark || !/\d/.test(text)) return doubtful ? "ambiguous" : "invalid";
  const value = decimal(text.replaceAll(mark === "." ? "," : ".", "").replace(",", ".")).toFixed();
  return decimalSchema.safeParse(value).success ? { value } : "invalid";
}

/** The decimal mark of a number whose only mark may also separate thousands. */
function markBeside(own: DecimalMark, { stated, seen, usual }: DecimalStyle): DecimalMark | undefined {
  if (stated) return stated === own || !seen.has(own) ? stated : undefined;
  return (seen.size === 0 ? usual === own : seen.size === 1 && seen.has(own)) ? own : undefined;
}

function fitting(text: string): DecimalMark[] {
  return Object.values(DECIMAL_MARKS).filter((mark) => FORMS[mark].test(text));
}

/** Without a unit, and without spaces or Swiss apostrophes between thousands. */
function bare(text: string): string {
  return text
    .slice(0, 64)
    .replace(/^([−–-]?) ?(?:€|EUR)|(?:€|EUR|%)$/g, "$1")
    .trim()
    .replace(/^[−–-]\s*/, "-")
    .replace(/(?<=\d)[\s'’](?=\d{3}(\D|$))/g, "");
}
