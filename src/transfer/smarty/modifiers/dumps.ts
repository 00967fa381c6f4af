import type { XmlElement } from "../../formats/xml.js";
import { checkValueDepth, TextBuilder } from "../limits.js";
import { entriesOf } from "../values/access.js";
import { toText } from "../values/convert.js";
import { printFloat } from "../values/numbers.js";
import { type DataObject, type Entry, PhpArray, type Value } from "../values/value.js";
import { attributesOf, groupByName, XmlNodes } from "../values/xml-nodes.js";
import { type Call, type Modifiers, modifier } from "./call.js";
import { escapeMarkup } from "./escape.js";
import { characters } from "./strings.js";

type Container = PhpArray | DataObject | XmlNodes;

const JSON_FLAGS = { UNESCAPED_SLASHES: 64, PRETTY_PRINT: 128, UNESCAPED_UNICODE: 256 } as const;

function isContainer(value: Value): value is Container {
  return typeof value === "object" && value !== null;
}

/** An element shows its attributes, and its children by name: as text where they have only that. */
function fieldsOf(call: Call, container: Container, depth: number): readonly Entry[] {
  checkValueDepth(depth);
  if (!(container instanceof XmlNodes)) return entriesOf(container, call.budget);
  const { first } = container;
  if (!first) return [];
  call.budget.spendOnEntries(first.children.length + Object.keys(first.attributes).length);
  const isText = (element: XmlElement): boolean => element.children.length === 0 && element.text.trim() !== "";
  const show = (element: XmlElement): Value => (isText(element) ? element.text : container.wrap(element));
  const attributes = attributesOf(first).map(({ name, text }): Entry => [name, text]);
  const fields: Entry[] = attributes.length > 0 ? [["@attributes", PhpArray.from(attributes)]] : [];
  if (isText(first)) fields.push([0n, first.text]);
  for (const [name, group] of groupByName(container.wrap(first).members)) {
    const shown = group.map(show);
    fields.push([name, shown.length > 1 ? PhpArray.of(shown) : (shown[0] ?? null)]);
  }
  return fields;
}

function toJson(call: Call, value: Value, flags: number, depth: number): string {
  if (typeof value === "number") return printFloat(value, "shortest").toLowerCase();
  if (typeof value === "string") {
    call.budget.spendOnText(value.length);
    return call.replace(JSON.stringify(value), /[/\x80-\uffff]/g, (one) => {
      if (one === "/") return flags & JSON_FLAGS.UNESCAPED_SLASHES ? one : "\\/";
      return flags & JSON_FLAGS.UNESCAPED_UNICODE ? one : `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`;
    });
  }
  if (!isContainer(value)) return String(value);
  const fields = fieldsOf(call, value, depth);
  const isList = value instanceof PhpArray && fields.every(([key], index) => key === BigInt(index));
  const isPretty = fields.length > 0 && (flags & JSON_FLAGS.PRETTY_PRINT) !== 0;
  const newLine = (level: number): string => (isPretty ? `\n${"    ".repeat(level)}` : "");
  const body = new TextBuilder(call.budget);
  for (const [key, field] of fields) {
    const label = isList ? "" : toJson(call, String(key), flags, depth) + (isPretty ? ": " : ":");
    body.add((body.text ? "," : "") + newLine(depth + 1) + label + toJson(call, field, flags, depth + 1));
  }
  return isList ? `[${body.text}${newLine(depth)}]` : `{${body.text}${newLine(depth)}}`;
}

function jsonEncode(call: Call): string {
  const named = Object.entries(JSON_FLAGS).find(([name]) => `JSON_${name}` === call.text(1))?.[1];
  const flags = named ?? call.integer(1);
  if (flags & ~448 || (flags === 0 && /\D/.test(call.text(1))))
    call.fail("knows the flags 64, 128 and 256, and their sums");
  return toJson(call, call.value(0), flags, 0);
}

function debugPrint(call: Call, value: Value, depth: number): string {
  if (value === null || typeof value === "boolean") return `<i>${value}</i>`;
  if (typeof value === "string") {
    const [text, limit] = [characters(value, call), call.integer(2, 40)];
    call.budget.spendOnText(value.length);
    const visible = (): string => call.replace(value, /[\n\r\t]/g, (one) => JSON.stringify(one).slice(1, -1));
    return escapeMarkup(call, `"${text.length > limit ? `${text.slice(0, limit - 3)}...` : visible()}"`);
  }
  if (!isContainer(value)) return toText(value);
  const fields = fieldsOf(call, value, depth);
  const isArray = value instanceof PhpArray;
  const result = new TextBuilder(call.budget);
  const className = value instanceof XmlNodes ? "SimpleXMLElement" : "stdClass";
  result.add(`<b>${isArray ? "Array" : `${className} Object`} (${fields.length})</b>`);
  for (const [key, field] of depth === call.integer(1, 10) ? [] : fields) {
    const label = isArray ? `<b>${key}</b> =&gt; ` : `<b> -&gt;${key}</b> = `;
    result.add(`<br>${"&nbsp;".repeat(depth * 2)}${label}${debugPrint(call, field, depth + 1)}`);
  }
  return result.text;
}

/** PHP's `var_export`. */
function dump(call: Call, value: Value, depth: number): string {
  if (typeof value === "string") return `'${call.replace(value, /['\\]/g, (one) => `\\${one}`)}'`;
  if (typeof value === "number") return printFloat(value, "shortest").replace(/^-?\d+$/, "$&.0");
  if (!isContainer(value)) return value === null ? "NULL" : String(value);
  const margin = "  ".repeat(depth);
  const isArray = value instanceof PhpArray;
  const opening = isArray
    ? "array ("
    : value instanceof XmlNodes
      ? "\\SimpleXMLElement::__set_state(array("
      : "(object) array(";
  const result = new TextBuilder(call.budget);
  result.add(`${depth > 0 ? `\n${margin}` : ""}${opening}\n`);
  for (const [key, field] of fieldsOf(call, value, depth)) {
    result.add(`${margin}${isArray ? "  " : "   "}${dump(call, key, 0)} => ${dump(call, field, depth + 1)},\n`);
  }
  return `${result.text}${margin}${value instanceof XmlNodes ? "))" : ")"}`;
}

export const DUMP_MODIFIERS: Modifiers = {
  json_encode: modifier(1, 2, jsonEncode),
  debug_print_var: modifier(1, 3, (call) => debugPrint(call, call.value(0), 0)),
  dump: modifier(1, 1, (call) => dump(call, call.value(0), 0)),
};
