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
  /** All that its other numbers, or else its format, use. */
  seen?: DecimalMark | undefined;
}

export function decimalMarkOf(numbers: string[], usual: DecimalMark | undefined): DecimalMark | undefined {
  const marks = new Set(numbers.map(bare).flatMap((text) => (fitting(text).length === 1 ? fitting(text) : [])));
  return marks.size > 1 ? undefined : ([...marks][0] ?? usual);
}

/** Decimal text with a point, or why there is none. */
export function readDecimal(
  written: string,
  { stated, seen }: DecimalStyle,
): { value: string } | "ambiguous" | "invalid" {
  const text = bare(written);
  const [, doubtful] = AMBIGUOUS.exec(text) ?? [];
  const mark = doubtful ? (stated ?? (seen === doubtful ? seen : undefined)) : fitting(text)[0];
  if (!mark || !/\d/.test(text)) return doubtful ? "ambiguous" : "invalid";
  const value = decimal(text.replaceAll(mark === "." ? "," : ".", "").replace(",", ".")).toFixed();
  return decimalSchema.safeParse(value).success ? { value } : "invalid";
}

function fitting(text: string): DecimalMark[] {
  return Object.values(DECIMAL_MARKS).filter((mark) => FORMS[mark].test(text));
}

/** Without a unit, and without spaces or Swiss apostrophes between thousands. */
function bare(text: string): string {
  return text
    .slice(0, 64)
    .replace(/€|EUR|%/g, "")
    .trim()
    .replace(/^[−–-]\s*/, "-")
    .replace(/(?<=\d)[\s'’](?=\d{3}(\D|$))/g, "");
}
