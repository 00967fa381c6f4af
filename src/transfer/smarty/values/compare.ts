import { type Budget, checkValueDepth } from "../limits.js";
import { entriesOf } from "./access.js";
import { isTrue, textLength, toFloat, toInteger, toText } from "./convert.js";
import { type Numeric, wholeNumber } from "./numbers.js";
import { DataObject, PhpArray, type Value } from "./value.js";
import { XmlNodes } from "./xml-nodes.js";

/** PHP 8's loose comparison: below, at or above 0, or NaN for values that have no order and are not equal. */
export function compare(left: Value, right: Value, budget: Budget, depth = 0): number {
  budget.spendOnText(4 + textLength(left) + textLength(right));
  if (typeof left === "boolean" || typeof right === "boolean") return Number(isTrue(left)) - Number(isTrue(right));
  if (left === null) return right === null ? 0 : -compareWithNull(right);
  if (right === null) return compareWithNull(left);
  if (left instanceof XmlNodes && right instanceof XmlNodes) return left.anchor === right.anchor ? 0 : Number.NaN;
  const [a, b] = [castLike(left, right), castLike(right, left)];
  if (typeof a !== "object" && typeof b !== "object") return compareScalars(a, b);
  if (typeof a !== "object" || typeof b !== "object") return typeof a === "object" ? 1 : -1;
  if (a.constructor !== b.constructor) return Number.NaN;
  if (a instanceof DataObject && b instanceof DataObject && a.record === b.record) return 0;

  checkValueDepth(depth);
  const [ours, theirs] = [entriesOf(a, budget), new Map(entriesOf(b, budget))];
  if (ours.length !== theirs.size) return ours.length - theirs.size;
  for (const [key, value] of ours) {
    const other = theirs.get(key);
    const order = other === undefined ? Number.NaN : compare(value, other, budget, depth + 1);
    if (order !== 0) return order;
  }
  return 0;
}

function compareWithNull(value: Value): number {
  if (typeof value === "string") return Number(value !== "");
  return value instanceof XmlNodes ? 1 : Number(isTrue(value));
}

/** An element takes the type of the other side, so `<price>0.5</price>` equals the integer 0. */
function castLike(value: Exclude<Value, null | boolean>, other: Value): Numeric | string | PhpArray | DataObject {
  if (!(value instanceof XmlNodes)) return value;
  return typeof other === "bigint" ? toInteger(value) : typeof other === "number" ? toFloat(value) : value.text;
}

function compareScalars(left: Numeric | string, right: Numeric | string): number {
  const a = typeof left === "string" ? wholeNumber(left) : left;
  const b = typeof right === "string" ? wholeNumber(right) : right;
  if (a === undefined || b === undefined) return order(toText(left), toText(right));
  if (typeof a === "bigint" && typeof b === "bigint") return order(a, b);
  // Two tracking numbers can be too long for an integer and round to the same float.
  const areLongDigits = [left, right].every((side) => typeof side === "string" && /^\d{19,}$/.test(side));
  return areLongDigits && Number(a) === Number(b) ? order(left, right) : order(Number(a), Number(b));
}

function order<Scalar extends Numeric | string>(a: Scalar, b: Scalar): number {
  return a === b ? 0 : a < b ? -1 : a > b ? 1 : Number.NaN;
}

export function isIdentical(left: Value, right: Value, budget: Budget, depth = 0): boolean {
  budget.spendOnText(4 + textLength(left));
  if (left instanceof DataObject && right instanceof DataObject) return left.record === right.record;
  if (!(left instanceof PhpArray && right instanceof PhpArray)) return left === right;
  checkValueDepth(depth);
  const [ours, theirs] = [entriesOf(left, budget), entriesOf(right, budget)];
  return (
    ours.length === theirs.length &&
    ours.every(([key, value], at) => key === theirs[at]?.[0] && isIdentical(value, theirs[at][1], budget, depth + 1))
  );
}
