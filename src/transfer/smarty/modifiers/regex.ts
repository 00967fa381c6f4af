import { RE2JS, RE2JSException } from "re2js";
import { excerpt, Problem } from "../errors.js";
import { MAX_PATTERN_LENGTH, MAX_PATTERN_PROGRAM, TextBuilder } from "../limits.js";
import type { Value } from "../values/value.js";
import { type Call, type Modifier, type Modifiers, modifier } from "./call.js";
import { replacementPairs } from "./strings.js";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const UNICODE_CLASSES: Readonly<Record<string, string>> = { "\\w": "\\p{L}\\p{N}_", "\\s": "\\p{Z}\\s" };
const MAX_KEPT_PATTERNS = 32;

/** Reads PHP's `/pattern/flags`. */
function compilePattern(written: string): RE2JS {
  const refuse = (problem: string): never => {
    throw new Problem(`The pattern "${excerpt(written)}" ${problem}.`);
  };
  if (written.length > MAX_PATTERN_LENGTH) refuse(`is longer than ${MAX_PATTERN_LENGTH} characters`);
  const opener = written.charAt(0);
  const end = written.lastIndexOf(CLOSERS[opener] ?? opener);
  if (end < 1 || /[\w\\\s]/.test(opener)) refuse("needs delimiters, as in /[0-9]+/");
  const [body, flags] = [written.slice(1, end), written.slice(end + 1)];
  if (/[^imsUuDS]/.test(flags)) refuse("has a flag other than i, m, s, u, U, D and S");
  const tokens: string[] = body.match(/\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?(?:<?[=!]|>)|[*+?]\+/gs) ?? [];
  if (tokens.some((token) => /^(?:\\[1-9]|\(|[*+?])/.test(token))) {
    refuse("uses lookaround, a backreference or possessive matching, which are not supported. Use groups and $1");
  }
  const inline = flags.replace(/[uDS]/g, "");
  try {
    const pattern = RE2JS.compile((inline ? `(?${inline})` : "") + (flags.includes("u") ? widenClasses(body) : body));
    return pattern.programSize() > MAX_PATTERN_PROGRAM ? refuse("is too complex. Use smaller counts in {…}") : pattern;
  } catch (error) {
    if (error instanceof RE2JSException) refuse(`cannot be used: ${excerpt(error.message, 120)}`);
    throw error;
  }
}

/** With the flag u, PHP's \w includes umlauts and its \s the no-break space. RE2's never do. */
function widenClasses(body: string): string {
  const widen = (shorthand: string): string => UNICODE_CLASSES[shorthand] ?? shorthand;
  return body.replace(/\\.|\[\^?\]?(?:\\.|[^\]\\]|(?<=:)\])*\]/gs, (token) => {
    if (token.startsWith("[")) return token.replace(/\\./gs, widen);
    const members = UNICODE_CLASSES[token.toLowerCase()];
    return members ? `[${token === token.toLowerCase() ? "" : "^"}${members}]` : token;
  });
}

function patternFor(call: Call, written: string, subject: string): RE2JS {
  const { patterns } = call.environment;
  let pattern = patterns.get(written);
  if (!pattern) {
    pattern = compilePattern(written);
    call.budget.spend(500 + 20 * pattern.programSize());
    if (patterns.size >= MAX_KEPT_PATTERNS) patterns.clear();
    patterns.set(written, pattern);
  }
  // One search cannot be interrupted, so its worst case is paid first.
  call.budget.spend(10 + (subject.length * pattern.programSize()) / 2);
  return pattern;
}

function replaceMatches(call: Call, subject: string, search: Value, replacement: Value): string {
  const limit = call.integer(3, -1);
  return replacementPairs(call, search, replacement).reduce((text, [written, substitute]) => {
    const matcher = patternFor(call, written, text).matcher(text);
    const result = new TextBuilder(call.budget);
    let end = 0;
    for (let count = 0; count !== limit && matcher.find(); count++) {
      // Each search may read to the end of the text, which no count of steps foresees.
      call.budget.checkClock();
      call.budget.spend(8);
      result.add(text.slice(end, matcher.start()));
      result.add(
        call.replace(substitute, /\\[\\$]|[\\$]\d\d?|\$\{\d\d?\}/g, (reference) => {
          if (!/\d/.test(reference)) return reference.slice(1);
          const group = Number(reference.replace(/\D/g, ""));
          return group <= matcher.groupCount() ? (matcher.group(group) ?? "") : "";
        }),
      );
      end = matcher.end();
    }
    result.add(text.slice(end));
    return result.text;
  }, subject);
}

function checkPatternAt(position: number): Modifier["check"] {
  return (operands) => {
    const written = operands[position];
    try {
      if (typeof written === "string") compilePattern(written);
      return undefined;
    } catch (error) {
      if (error instanceof Problem) return error.message;
      throw error;
    }
  };
}

const regexReplace: Modifier = {
  ...modifier(3, 4, (call) => replaceMatches(call, call.text(0), call.value(1), call.value(2))),
  check: checkPatternAt(1),
};

export const REGEX_MODIFIERS: Modifiers = {
  regex_replace: regexReplace,
  pregreplace: regexReplace,
  preg_replace: {
    ...modifier(3, 4, (call) => replaceMatches(call, call.text(2), call.value(0), call.value(1))),
    check: checkPatternAt(0),
  },
  preg_match: {
    ...modifier(2, 2, (call) => BigInt(patternFor(call, call.text(0), call.text(1)).matcher(call.text(1)).find())),
    check: checkPatternAt(0),
  },
};
