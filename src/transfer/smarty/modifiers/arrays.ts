import { checkArraySize, MAX_ARRAY_SIZE } from "../limits.js";
import { calculate } from "../values/arithmetic.js";
import { compare, isIdentical } from "../values/compare.js";
import { textLength, toKey, toNumeric } from "../values/convert.js";
import { DataObject, normalizeKey, PhpArray, type Value } from "../values/value.js";
import { XmlNodes } from "../values/xml-nodes.js";
import { type Call, type Modifiers, modifier } from "./call.js";

function count(call: Call): bigint {
  const value = call.value(0);
  if (value instanceof PhpArray) return BigInt(value.entries.size);
  if (value instanceof XmlNodes) return BigInt(value.members.length);
  return value === null ? 0n : 1n;
}

function explode(call: Call): PhpArray {
  const separator = call.text(0) || call.fail("needs a separator that is not empty");
  call.budget.spendOnSearch(call.text(1), separator);
  const parts = call.text(1).split(separator, MAX_ARRAY_SIZE + 1);
  checkArraySize(parts.length);
  call.budget.spend(parts.length);
  const limit = call.integer(2, parts.length) || 1;
  if (limit < 0 || limit >= parts.length) return PhpArray.of(parts.slice(0, limit));
  return PhpArray.of([...parts.slice(0, limit - 1), parts.slice(limit - 1).join(separator)]);
}

/** PHP 8 wants the glue first. Templates from the days of PHP 7 have either order. */
function implode(call: Call): string {
  const list = call.value(0) instanceof PhpArray ? 0 : 1;
  return call.join(call.values(list), call.text(1 - list));
}

function extreme(call: Call, sign: number): Value {
  const values = call.operands.length > 1 ? call.operands : call.values(0);
  if (values.length === 0) call.fail("needs at least one value");
  return values.reduce((best, value) => (sign * compare(value, best, call.budget) > 0 ? value : best));
}

export const ARRAY_MODIFIERS: Modifiers = {
  count: modifier(1, 1, count),
  sizeof: modifier(1, 1, count),
  explode: modifier(2, 3, explode),
  implode: modifier(1, 2, implode),
  join: modifier(1, 2, implode),
  min: modifier(1, Infinity, (call) => extreme(call, -1)),
  max: modifier(1, Infinity, (call) => extreme(call, 1)),
  is_array: modifier(1, 1, (call) => call.value(0) instanceof PhpArray),
  in_array: modifier(2, 3, (call) => {
    const [needle, isStrict] = [call.value(0), call.flag(2)];
    return call
      .values(1)
      .some((value) =>
        isStrict ? isIdentical(needle, value, call.budget) : compare(needle, value, call.budget) === 0,
      );
  }),
  array_key_exists: modifier(2, 2, (call) => {
    const [key, holder] = [toKey(call.value(0)), call.value(1)];
    if (holder instanceof DataObject) return holder.has(String(key));
    return holder instanceof PhpArray && holder.entries.has(normalizeKey(key));
  }),
  array_keys: modifier(1, 1, (call) => PhpArray.of(call.entries(0).map(([key]) => key))),
  array_values: modifier(1, 1, (call) => PhpArray.of(call.values(0))),
  array_sum: modifier(1, 1, (call) =>
    call.values(0).reduce<Value>((sum, value) => {
      call.budget.spendOnText(8 + textLength(value));
      return calculate("+", sum, toNumeric(value));
    }, 0n),
  ),
};
