import { Decimal } from "decimal.js";

export type Numeric = bigint | number;

const LEADING_NUMBER = /^[ \t\n\r\v\f]*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)[ \t\n\r\v\f]*/;

export function fitsInteger(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

function readDigits(digits: string): Numeric {
  if (!/^[+-]?\d{1,40}$/.test(digits)) return Number(digits);
  const integer = BigInt(digits);
  return fitsInteger(integer) ? integer : Number(digits);
}

export function startsWithNumber(text: string): boolean {
  return LEADING_NUMBER.test(text);
}

/** The number that a text starts with, or 0: "12 kg" is 12, and "1,5" is 1. */
export function leadingNumber(text: string): Numeric {
  return readDigits(LEADING_NUMBER.exec(text)?.[1] ?? "0");
}

/** The number of what PHP calls a numeric string. */
export function wholeNumber(text: string): Numeric | undefined {
  const match = LEADING_NUMBER.exec(text);
  return match?.[0].length === text.length ? readDigits(match[1] ?? "0") : undefined;
}

function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

/** PHP prints 14 significant digits, and in JSON and dumps the fewest that identify the float. */
export function printFloat(value: number, digits: 14 | "shortest" = 14): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NAN" : `${value < 0 ? "-" : ""}INF`;
  if (value === 0) return isNegative(value) ? "-0" : "0";
  const rounded = digits === 14 ? Number(toExponential(value, 13)) : value;
  const [mantissa = "", exponent = ""] = rounded.toExponential().split("e");
  if (Number(exponent) >= -4 && Number(exponent) < (digits === 14 ? 14 : 17)) return String(rounded);
  return `${mantissa}${mantissa.includes(".") ? "" : ".0"}E${exponent}`;
}

/** Where a float lies exactly between two results, PHP takes the even one and JavaScript the larger. */
export function toExponential(value: number, places: number): string {
  if (!value.toExponential(places + 1).includes("5e")) return value.toExponential(places);
  return new Decimal(value.toExponential(100)).toExponential(places, Decimal.ROUND_HALF_EVEN);
}

export function toFixed(value: number, places: number): string {
  if (Math.abs(value) >= 1e21) return new Decimal(BigInt(value).toString()).toFixed(places);
  const isTie = Math.abs(value * 2 ** (places + 1)) % 2 === 1;
  return isTie
    ? new Decimal(value.toFixed(places + 1)).toFixed(places, Decimal.ROUND_HALF_EVEN)
    : value.toFixed(places);
}

/** Goes through 15 digits as PHP does, so that 1.005 becomes 1.01 although the float is a little less. */
export function round(value: number, places: number): number {
  if (!Number.isFinite(value) || value === 0 || Math.abs(value) * 10 ** places >= 1e15) return value;
  const [mantissa, exponent] = Math.abs(value).toExponential(14).split("e");
  const shift = Math.max(places, -400);
  return Math.sign(value) * Number(`${Math.round(Number(`${mantissa}e${Number(exponent) + shift}`))}e${-shift}`);
}
