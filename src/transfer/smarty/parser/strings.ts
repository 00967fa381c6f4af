import { constant, type Expression } from "../syntax.js";
import { parseUpTo } from "./operand.js";
import type { Scanner } from "./scanner.js";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", v: "\v", e: "\x1b", f: "\f" };

export function parseSingleQuoted(scanner: Scanner): Expression {
  const text = scanner.take(/'([^'\\]*(?:\\.[^'\\]*)*)'/sy) ?? scanner.fail("This string has no closing '.");
  return constant(text.replace(/\\(['\\])/g, "$1"));
}

export function parseDoubleQuoted(scanner: Scanner): Expression {
  const at = scanner.offset++;
  const parts: Expression[] = [];
  while (!scanner.take(/"/y)) {
    if (scanner.isAtEnd) scanner.fail('This string has no closing ".', at);
    parts.push(parsePart(scanner));
  }
  const [only = constant("")] = parts;
  const isPlain = parts.length <= 1 && only.kind === "constant" && typeof only.value === "string";
  return isPlain ? only : { kind: "text", parts };
}

function parsePart(scanner: Scanner): Expression {
  const name = scanner.take(/\$(\d*[a-z_]\w*)/iy);
  if (name) return { kind: "variable", name };
  if (scanner.take(/`(?=\$)/y)) return parseUpTo(scanner, /`/y, '"`"');
  if (scanner.take(/\{ldelim\}/y)) return constant("{");
  if (scanner.take(/\{rdelim\}/y)) return constant("}");
  if (scanner.peek(/\{(?:if|foreach)\s/y)) scanner.fail("A block cannot stand inside a string. Use {capture}.");
  if (scanner.take(/\{(?!\s)/y)) return parseUpTo(scanner, /\s*\}/y, '"}"');
  const text = scanner.expect(/(?:[^"\\$`{]+|\\.?|\$(?!\d*[a-z_])|`(?!\$)|\{(?=\s))+/isy, "text");
  return constant(
    text.replace(/\\(?:[nrtvef\\$"]|[0-7]{1,3}|u\{[\da-fA-F]{1,5}\})|(?:\\x[\da-fA-F]{1,2})+/g, readEscape),
  );
}

function readEscape(sequence: string): string {
  const letter = sequence.charAt(1);
  if (letter === "u") return String.fromCodePoint(Number.parseInt(sequence.slice(3), 16));
  if (/\d/.test(letter)) return String.fromCharCode(Number.parseInt(sequence.slice(1), 8) % 256);
  if (letter !== "x") return ESCAPES[letter] ?? letter;
  // These are bytes, as in the byte-order mark "\xEF\xBB\xBF".
  return Buffer.from(
    sequence
      .split("\\x")
      .slice(1)
      .map((hex) => Number.parseInt(hex, 16)),
  ).toString();
}
