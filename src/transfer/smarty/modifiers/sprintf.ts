import { excerpt } from "../errors.js";
import { toFloat, toInteger, toText } from "../values/convert.js";
import { printFloat, toExponential, toFixed } from "../values/numbers.js";
import type { Value } from "../values/value.js";
import type { Call } from "./call.js";
import { sliceBytes } from "./strings.js";

const SPECIFIER = /%(?:(\d+)\$)?((?:[-+ 0]|'.)*)(\d*)(?:\.(\d*))?l?(.?)/gs;
const RADIXES: Readonly<Record<string, number>> = { u: 10, x: 16, X: 16, o: 8, b: 2 };

export function sprintf(call: Call, format: string, values: readonly Value[]): string {
  const parts = new RegExp(SPECIFIER.source, "s");
  let next = 0;
  return call.replace(format, SPECIFIER, (specifier) => {
    call.budget.spend(6);
    const [, position, flags = "", width, precision, type = ""] = parts.exec(specifier) ?? [];
    if (type === "%") return "%";
    const value = values[position ? Number(position) - 1 : next++];
    if (value === undefined) call.fail(`has no value for "${excerpt(specifier)}". Write %% for a percent sign`);
    const text = convert(call, value, type, precision === undefined ? undefined : Number(precision));
    if (text === undefined) call.fail(`does not know the format "${excerpt(specifier)}"`);

    const options: string[] = flags.match(/'.|./gs) ?? [];
    const signed = options.includes("+") && /[dfe]/i.test(type) && !text.startsWith("-") ? `+${text}` : text;
    const filler = options.findLast((option) => option !== "-" && option !== "+")?.at(-1) ?? " ";
    const missing = Number(width) - Buffer.byteLength(signed);
    if (options.includes("-")) return signed + call.repeat(filler === "0" && /[du]/.test(type) ? " " : filler, missing);
    const signLength = filler === "0" && type !== "s" && /^[-+]/.test(signed) ? 1 : 0;
    return signed.slice(0, signLength) + call.repeat(filler, missing) + signed.slice(signLength);
  });
}

function convert(call: Call, value: Value, type: string, precision: number | undefined): string | undefined {
  // One value can be used many times, as in "%1$d%1$d".
  call.budget.spendOnText(typeof value === "number" ? 0 : toText(value).length);
  if (type === "s") return precision === undefined ? toText(value) : sliceBytes(toText(value), 0, precision);
  if (type === "d") return String(toInteger(value));
  if (type === "c") return String.fromCharCode(Number(BigInt.asUintN(8, toInteger(value))));
  if (RADIXES[type]) {
    const digits = BigInt.asUintN(64, toInteger(value)).toString(RADIXES[type]);
    return type === "X" ? digits.toUpperCase() : digits;
  }
  if (!/[fe]/i.test(type)) return undefined;
  const [number, places] = [toFloat(value), Math.min(precision ?? 6, 53)];
  if (!Number.isFinite(number)) return printFloat(number);
  const digits = /f/i.test(type)
    ? toFixed(Math.abs(number), places)
    : toExponential(Math.abs(number), places).replace("e", type);
  return (number < 0 ? "-" : "") + digits;
}
