import { MAX_TEXT_LENGTH } from "../limits.js";
import { type Call, type Modifiers, modifier, textModifier } from "./call.js";
import { characters, replaceText } from "./strings.js";

function truncate(call: Call): string {
  const text = characters(call.text(0), call);
  const [limit, ending] = [call.integer(1, 80), call.text(2, "...")];
  if (limit <= 0) return "";
  if (text.length <= limit) return call.text(0);
  const length = Math.max(0, limit - characters(ending, call).length);
  const half = Math.floor(length / 2);
  if (call.flag(4)) return text.slice(0, half) + ending + text.slice(text.length - half);
  const start = text.slice(0, length + 1);
  return characters(call.flag(3) ? start : withoutLastWord(start), call).slice(0, length) + ending;
}

function withoutLastWord(text: string): string {
  let end = text.length;
  while (end > 0 && /\S/.test(text.charAt(end - 1))) end--;
  return end === 0 ? text : text.slice(0, end).trimEnd();
}

function capitalize(call: Call): string {
  const upper = (letter: string): string => letter.toUpperCase();
  const text = call.flag(2) ? call.text(0).toLowerCase() : call.text(0);
  const words = call.replace(text, /(?<![\p{L}'])\p{Ll}|(?<=(?:^|\s)')\p{Ll}/gu, upper);
  if (call.flag(1)) return words;
  // Smarty puts a word with a number in it in lower case.
  return call.replace(words, /[\p{L}\p{N}_]+/gu, (word) =>
    /^\p{L}*\p{N}+\p{L}*$/u.test(word) ? word.toLowerCase() : word,
  );
}

function stripTags(call: Call): string {
  const text = call.text(0);
  if (!call.flag(1, true)) return call.replace(text, /<(?!\s)[^>]*>?/g, () => "");
  return call.flag(0) ? call.replace(text, /<[^>]*>?/g, (tag) => (tag.endsWith(">") ? " " : tag)) : "";
}

function wordwrap(call: Call): string {
  const width = Math.min(Math.max(1, call.integer(1, 80)), MAX_TEXT_LENGTH);
  let column = 0;
  let isAtStart = true;
  // The blank before a word is held back, since a break takes its place.
  let blank = "";
  const wrapped = call.replace(call.text(0), new RegExp(`\\s|\\S{1,${call.flag(3) ? width : ""}}`, "gu"), (token) => {
    const { length } = characters(token, call);
    const isBlank = token.trim() === "";
    column += length;
    const isOver = column > width;
    const before = !isOver ? blank : isBlank || isAtStart ? "" : call.text(2, "\n");
    if (isOver && !isBlank) column = length;
    else if (!isOver && token === "\n") column = 0;
    blank = isBlank ? token : "";
    isAtStart = false;
    return isBlank ? before : before + token;
  });
  return wrapped + blank;
}

function countMatches(call: Call, pattern: RegExp): bigint {
  let count = 0n;
  call.replace(call.text(0), pattern, () => {
    count++;
    return "";
  });
  return count;
}

/** Smarty's modifiers for text. They count characters. */
export const TEXT_MODIFIERS: Modifiers = {
  cat: modifier(1, Infinity, (call) => call.join(call.operands, "")),
  upper: textModifier((text) => text.toUpperCase()),
  lower: textModifier((text) => text.toLowerCase()),
  capitalize: modifier(1, 3, capitalize),
  truncate: modifier(1, 5, truncate),
  wordwrap: modifier(1, 4, wordwrap),
  replace: modifier(3, 3, (call) => replaceText(call, call.text(0), call.value(1), call.value(2))),
  strip: modifier(1, 2, (call) => call.replace(call.text(0), /\p{White_Space}+/gu, () => call.text(1, " "))),
  strip_tags: modifier(1, 2, stripTags),
  nl2br: modifier(1, 2, (call) =>
    call.replace(call.text(0), /\r\n|\n\r|\r|\n/g, (end) => (call.flag(1, true) ? "<br />" : "<br>") + end),
  ),
  indent: modifier(1, 3, (call) => {
    const margin = call.repeat(call.text(2, " "), call.integer(1, 4));
    return margin + call.replace(call.text(0), /\n(?!$)/g, () => `\n${margin}`);
  }),
  spacify: modifier(1, 2, (call) => call.replace(call.text(0), /.(?!$)/gsu, (one) => one + call.text(1, " "))),
  count_characters: modifier(1, 2, (call) => countMatches(call, call.flag(1) ? /./gsu : /\S/gu)),
  count_words: modifier(1, 1, (call) => countMatches(call, /\p{L}[\p{L}\p{Mn}\p{Pd}'’]*/gu)),
};
