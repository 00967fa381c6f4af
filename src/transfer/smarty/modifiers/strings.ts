import { createHash } from "node:crypto";
import { checkTextLength, TextBuilder } from "../limits.js";
import { toText } from "../values/convert.js";
import { PhpArray, type Value } from "../values/value.js";
import { type Call, type Modifiers, modifier, textModifier } from "./call.js";

/** PHP counts bytes. Half a character cannot be kept in a string here, so one that is cut through is dropped. */
export function sliceBytes(text: string, from: number, to: number | undefined): string {
  const bytes = Buffer.from(text);
  const isInside = (offset: number): boolean => ((bytes[offset] ?? 0) & 0xc0) === 0x80;
  let [start, end] = [from, Math.min(to ?? bytes.length, bytes.length)];
  while (isInside(start)) start++;
  while (isInside(end)) end--;
  return bytes.toString("utf8", start, end);
}

/** Indexes by character, which a plain string does unless it has one beyond U+FFFF. */
export function characters(text: string, call: Call): { length: number; slice(from: number, to?: number): string } {
  if (!/[\ud800-\udbff]/.test(text)) return text;
  call.budget.spend(2 * text.length);
  const list = [...text];
  return { length: list.length, slice: (from, to) => list.slice(from, to).join("") };
}

function needleOf(call: Call): string {
  call.budget.spendOnSearch(call.text(0), call.text(1));
  return call.text(1);
}

function range(call: Call, size: number): [number, number] {
  const [offset, length] = [call.integer(1), call.integer(2, size)];
  const start = offset < 0 ? Math.max(0, size + offset) : offset;
  return [start, length < 0 ? Math.max(0, size + length) : start + length];
}

function trim(call: Call, sides: "left" | "right" | "both"): string {
  const text = call.text(0);
  const listed = call.replace(call.text(1, " \t\n\r\0\v"), /[ -~]\.\.[ -~]/g, (span) => {
    const [first, last] = [span.charCodeAt(0), span.charCodeAt(3)];
    return String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, index) => first + index));
  });
  const unwanted = new Set(listed);
  let [start, end] = [0, text.length];
  while (sides !== "right" && unwanted.has(text.charAt(start))) start++;
  while (sides !== "left" && end > start && unwanted.has(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

function pad(call: Call): string {
  const text = call.text(0);
  const filler = call.text(2, " ") || call.fail("needs a filler that is not empty");
  const named = ["STR_PAD_LEFT", "STR_PAD_RIGHT", "STR_PAD_BOTH"].indexOf(call.text(3));
  const side = named < 0 ? call.integer(3, 1) : named;
  const missing = Math.max(0, call.integer(1) - Buffer.byteLength(text));
  checkTextLength(missing);
  const left = side === 0 ? missing : side === 2 ? Math.floor(missing / 2) : 0;
  const fill = (length: number): string => sliceBytes("".padEnd(length + 1, filler), 0, length);
  return fill(left) + text + fill(missing - left);
}

/** Pairs one search or a list of them with one replacement or a list of them. */
export function replacementPairs(call: Call, search: Value, replacement: Value): [string, string][] {
  const list = (array: PhpArray): string[] => {
    call.budget.spendOnEntries(array.entries.size);
    return [...array.entries.values()].map(toText);
  };
  if (!(search instanceof PhpArray)) return [[toText(search), toText(replacement)]];
  const replacements = replacement instanceof PhpArray ? list(replacement) : toText(replacement);
  return list(search).map((one, index) => [
    one,
    typeof replacements === "string" ? replacements : (replacements[index] ?? ""),
  ]);
}

export function replaceText(call: Call, subject: string, search: Value, replacement: Value): string {
  return replacementPairs(call, search, replacement).reduce((text, [needle, substitute]) => {
    if (needle === "") return text;
    call.budget.spendOnSearch(text, needle);
    const result = new TextBuilder(call.budget);
    let end = 0;
    for (let found = text.indexOf(needle); found >= 0; found = text.indexOf(needle, end)) {
      result.add(text.slice(end, found) + substitute);
      end = found + needle.length;
    }
    result.add(text.slice(end));
    return result.text;
  }, subject);
}

/** PHP's own string functions. Those without `mb_` count bytes and change the case of ASCII letters only. */
export const STRING_FUNCTIONS: Modifiers = {
  trim: modifier(1, 2, (call) => trim(call, "both")),
  ltrim: modifier(1, 2, (call) => trim(call, "left")),
  rtrim: modifier(1, 2, (call) => trim(call, "right")),
  strlen: textModifier((text) => BigInt(Buffer.byteLength(text))),
  mb_strlen: modifier(1, 2, (call) => BigInt(characters(call.text(0), call).length)),
  substr: modifier(2, 3, (call) => sliceBytes(call.text(0), ...range(call, Buffer.byteLength(call.text(0))))),
  mb_substr: modifier(2, 4, (call) => {
    const text = characters(call.text(0), call);
    return text.slice(...range(call, text.length));
  }),
  str_pad: modifier(2, 4, pad),
  str_repeat: modifier(2, 2, (call) => call.repeat(call.text(0), call.integer(1))),
  str_replace: modifier(3, 3, (call) => replaceText(call, call.text(2), call.value(0), call.value(1))),
  strpos: modifier(2, 3, (call) => {
    const position = Buffer.from(call.text(0)).indexOf(needleOf(call), call.integer(2));
    return position >= 0 && BigInt(position);
  }),
  strstr: modifier(2, 3, (call) => {
    const position = call.text(0).indexOf(needleOf(call));
    return position >= 0 && (call.flag(2) ? call.text(0).slice(0, position) : call.text(0).slice(position));
  }),
  str_contains: modifier(2, 2, (call) => call.text(0).includes(needleOf(call))),
  str_starts_with: modifier(2, 2, (call) => call.text(0).startsWith(call.text(1))),
  str_ends_with: modifier(2, 2, (call) => call.text(0).endsWith(call.text(1))),
  strtoupper: textModifier((text, call) => call.replace(text, /[a-z]+/g, (letters) => letters.toUpperCase())),
  strtolower: textModifier((text, call) => call.replace(text, /[A-Z]+/g, (letters) => letters.toLowerCase())),
  ucfirst: textModifier((text) => text.replace(/^[a-z]/, (letter) => letter.toUpperCase())),
  md5: textModifier((text) => createHash("md5").update(text).digest("hex")),
  base64_encode: textModifier((text) => Buffer.from(text).toString("base64")),
};
