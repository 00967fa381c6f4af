import { toInteger, toNumeric } from "../values/convert.js";
import { round, toFixed, wholeNumber } from "../values/numbers.js";
import { type Call, type Modifiers, modifier } from "./call.js";
import { sprintf } from "./sprintf.js";

function formatNumber(call: Call): string {
  const places = Math.max(0, call.integer(1));
  if (places > 53) call.fail("can print at most 53 decimals");
  call.budget.spend(10);
  const value = round(call.float(0), places);
  const [whole = "", fraction] = toFixed(Math.abs(value), places).split(".");
  const grouped = call.join(whole.split(/(?=(?:\d{3})+$)/), call.text(3, ","));
  return (value < 0 ? "-" : "") + grouped + (fraction ? call.text(2, ".") + fraction : "");
}

export const NUMBER_MODIFIERS: Modifiers = {
  string_format: modifier(2, 2, (call) => sprintf(call, call.text(1), [call.value(0)])),
  sprintf: modifier(1, Infinity, (call) => sprintf(call, call.text(0), call.operands.slice(1))),
  number_format: modifier(1, 4, formatNumber),
  round: modifier(1, 2, (call) => round(call.float(0), call.integer(1))),
  floor: modifier(1, 1, (call) => Math.floor(call.float(0))),
  ceil: modifier(1, 1, (call) => Math.ceil(call.float(0))),
  abs: modifier(1, 1, (call) => {
    const value = toNumeric(call.value(0));
    return typeof value === "number" ? Math.abs(value) : value < 0n ? -value : value;
  }),
  intval: modifier(1, 1, (call) => toInteger(call.value(0))),
  floatval: modifier(1, 1, (call) => call.float(0)),
  strval: modifier(1, 1, (call) => call.text(0)),
  boolval: modifier(1, 1, (call) => call.flag(0)),
  is_null: modifier(1, 1, (call) => call.value(0) === null),
  is_string: modifier(1, 1, (call) => typeof call.value(0) === "string"),
  is_numeric: modifier(1, 1, (call) => {
    const value = call.value(0);
    return typeof value === "string" ? wholeNumber(value) !== undefined : ["bigint", "number"].includes(typeof value);
  }),
};
