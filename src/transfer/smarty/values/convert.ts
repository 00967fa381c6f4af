import { Problem } from "../errors.js";
import { leadingNumber, type Numeric, printFloat } from "./numbers.js";
import { DataObject, type Key, PhpArray, type Value } from "./value.js";
import { XmlNodes } from "./xml-nodes.js";

const LARGEST_INTEGER = 2n ** 63n - 1n;

export function isTrue(value: Value): boolean {
  if (typeof value === "string") return value !== "" && value !== "0";
  if (typeof value === "number") return value !== 0;
  if (value instanceof PhpArray) return value.entries.size > 0;
  return value instanceof XmlNodes ? value.isTrue : Boolean(value);
}

export function toText(value: Value): string {
  if (typeof value === "string") return value;
  if (value instanceof XmlNodes) return value.text;
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number") return printFloat(value);
  if (value instanceof PhpArray) return "Array";
  if (value instanceof DataObject)
    throw new Problem("An object is not text. Name one of its fields, as in $row->name.");
  return value ? "1" : "";
}

export function toNumeric(value: Value): Numeric {
  if (typeof value === "bigint" || typeof value === "number") return value;
  if (value instanceof PhpArray || value instanceof DataObject)
    throw new Problem("An array or object is not a number.");
  return leadingNumber(toText(value));
}

export function toFloat(value: Value): number {
  return Number(toNumeric(value));
}

export function toInteger(value: Value): bigint {
  const number = value instanceof PhpArray ? BigInt(isTrue(value)) : toNumeric(value);
  if (typeof number === "bigint") return number;
  if (!Number.isFinite(number)) return 0n;
  const whole = BigInt(Math.trunc(number));
  // Out of range, a float wraps around and a string stops at the end.
  if (typeof value === "number") return BigInt.asIntN(64, whole);
  return whole > LARGEST_INTEGER ? LARGEST_INTEGER : whole < -LARGEST_INTEGER ? -LARGEST_INTEGER - 1n : whole;
}

export function toKey(value: Value): Key {
  if (value instanceof PhpArray || value instanceof DataObject) throw new Problem("An array or object is not a key.");
  return typeof value === "string" || typeof value === "object" ? toText(value) : toInteger(value);
}

/** How many characters work on this value may have to read. */
export function textLength(value: Value): number {
  return typeof value === "string" ? value.length : value instanceof XmlNodes ? value.text.length : 0;
}
