import { excerpt, Problem } from "../errors.js";
import { toInteger, toNumeric } from "./convert.js";
import { fitsInteger, type Numeric, startsWithNumber } from "./numbers.js";
import type { Value } from "./value.js";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "**";

/** Integers stay integers until they overflow or do not divide. */
export function calculate(operator: ArithmeticOperator, left: Value, right: Value): Numeric {
  const [a, b] = [toOperand(left), toOperand(right)];
  if (operator === "%") return toInteger(left) % nonZero(toInteger(right));
  if (operator === "/") nonZero(b);
  const exact = typeof a === "bigint" && typeof b === "bigint" ? withIntegers(operator, a, b) : undefined;
  return exact !== undefined && fitsInteger(exact) ? exact : withFloats(operator, Number(a), Number(b));
}

function toOperand(value: Value): Numeric {
  if (typeof value !== "string" || startsWithNumber(value)) return toNumeric(value);
  throw new Problem(`"${excerpt(value)}" is not a number. Where a field can be empty, add |default:0.`);
}

function nonZero<Divisor extends Numeric>(divisor: Divisor): Divisor {
  if (Number(divisor) === 0) throw new Problem("Division by zero. Test the divisor with {if} first.");
  return divisor;
}

function withIntegers(operator: ArithmeticOperator, a: bigint, b: bigint): bigint | undefined {
  if (operator === "+") return a + b;
  if (operator === "-") return a - b;
  if (operator === "*") return a * b;
  if (operator === "/") return a % b === 0n ? a / b : undefined;
  return b >= 0n && b < 64n ? a ** b : undefined;
}

function withFloats(operator: ArithmeticOperator, a: number, b: number): number {
  if (operator === "+") return a + b;
  if (operator === "-") return a - b;
  if (operator === "*") return a * b;
  return operator === "/" ? a / b : a ** b;
}
