import { Problem } from "../errors.js";
import type { Budget } from "../limits.js";
import { toKey, toText } from "./convert.js";
import { DataObject, type Entry, normalizeKey, PhpArray, type Value } from "./value.js";
import { XmlNodes } from "./xml-nodes.js";

/** `$base->key` */
export function readProperty(base: Value, key: Value): Value {
  if (base instanceof DataObject) return base.get(toText(key));
  return base instanceof XmlNodes ? base.child(toText(key)) : null;
}

/** `$base[key]` and `$base.key` */
export function readIndex(base: Value, key: Value): Value {
  if (base instanceof PhpArray) return base.get(toKey(key));
  if (base instanceof DataObject) return base.get(toText(key));
  if (typeof base !== "string" && !(base instanceof XmlNodes)) return null;
  const position = normalizeKey(toKey(key));
  if (typeof position === "string") return typeof base === "string" ? null : base.attribute(position);
  return base.at(Number(position)) ?? null;
}

export function callMethod(base: Value, name: string, budget: Budget): Value {
  if (!(base instanceof XmlNodes)) throw new Problem(`${name}() can only be called on an XML element.`);
  if (name === "count") return BigInt(base.members.length);
  if (name === "getName") return base.first?.name ?? "";
  if (name !== "children" && name !== "attributes") return base.text;
  budget.spendOnEntries(Object.keys(base.first?.attributes ?? {}).length);
  return base.view(name);
}

/** What `{foreach}` visits. A lone value counts as a list of one. */
export function entriesOf(value: Value, budget: Budget): readonly Entry[] {
  const entries = listEntries(value);
  budget.spend(2 * entries.length);
  return entries;
}

function listEntries(value: Value): readonly Entry[] {
  if (value instanceof PhpArray) return [...value.entries];
  if (value instanceof DataObject) return value.list();
  if (value instanceof XmlNodes) return value.members.map((element) => [element.name, value.wrap(element)]);
  return value === null ? [] : [[0n, value]];
}
