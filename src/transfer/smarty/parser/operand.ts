import { constant, type Expression } from "../syntax.js";
import { leadingNumber } from "../values/numbers.js";
import { callTo } from "./calls.js";
import { parseExpression } from "./expression.js";
import { applyPrefix, enclose } from "./loose-cat.js";
import type { Scanner } from "./scanner.js";
import { parseDoubleQuoted, parseSingleQuoted } from "./strings.js";
import { parseVariable } from "./variable.js";

/** A value with its signs and modifiers. A modifier other than `cat` binds more tightly than any operator. */
export function parseOperand(scanner: Scanner, takesModifiers = true): Expression {
  scanner.take(/\s*/y);
  const at = scanner.offset;
  const inner = (): Expression => scanner.nested(() => parseOperand(scanner, takesModifiers));
  if (scanner.take(/!|not(?=[\s(])/iy)) return applyPrefix(inner(), (operand) => ({ kind: "not", operand }));
  const cast = scanner.take(/\((int|bool|float|double|str)(?:eger|ean|ing)?\)/y)?.replace("double", "float");
  if (cast) return applyPrefix(inner(), (operand) => callTo(scanner, `${cast}val`, [operand], at));
  const sign = scanner.take(/-(?!-\$)|\+(?!\+\$)/y);
  const right = constant(sign === "-" ? -1n : 1n);
  if (sign) return applyPrefix(inner(), (left) => ({ kind: "binary", operator: "*", left, right, at }));

  const value = takesModifiers ? parseModifiers(scanner, parseValue(scanner)) : parseValue(scanner);
  if (!takesModifiers || !scanner.take(/\s*\*\*/y)) return value;
  return { kind: "binary", operator: "**", left: value, right: inner(), at };
}

function parseModifiers(scanner: Scanner, subject: Expression): Expression {
  let value = subject;
  while (scanner.take(/\s*\|(?!\|)@?\s*/y)) {
    const at = scanner.offset;
    const name = scanner.expect(/\w+/y, "the name of a modifier");
    const operands = [value];
    while (scanner.take(/\s*:/y)) operands.push(parseOperand(scanner, false));
    value = callTo(scanner, name, operands, at);
    if (name === "cat" && value.kind === "call") value.isLoose = true;
  }
  return value;
}

function parseValue(scanner: Scanner): Expression {
  const at = scanner.offset;
  if (scanner.peek(/\$/y)) return parseVariable(scanner);
  if (scanner.peek(/'/y)) return parseSingleQuoted(scanner);
  if (scanner.peek(/"/y)) return parseDoubleQuoted(scanner);
  if (scanner.take(/\(/y)) return parseUpTo(scanner, /\s*\)/y, '")"');
  if (scanner.take(/\{/y)) return parseUpTo(scanner, /\s*\}/y, '"}"');
  if (scanner.take(/\[/y)) return parseArray(scanner, /\s*\]/y, '"]"');
  if (scanner.take(/array\s*\(/iy)) return parseArray(scanner, /\s*\)/y, '")"');
  const step = scanner.take(/(\+\+|--)\$/y);
  if (step) {
    return {
      kind: "increment",
      name: scanner.expect(/\w+/y, "a name"),
      by: step === "++" ? 1n : -1n,
      yieldsOld: false,
    };
  }
  const number = scanner.take(/(?:\d+(?:\.\d+)?|\.\d+)(?!\w)/y);
  if (number) return constant(leadingNumber(number));

  const word = scanner.expect(/\w+/y, "a value");
  if (scanner.peek(/::|\\/y)) scanner.fail("PHP classes cannot be used in a template.", at);
  if (scanner.take(/\s*\(/y)) {
    return callTo(
      scanner,
      word,
      parseList(scanner, /\s*\)/y, '")"', () => parseExpression(scanner)),
      at,
    );
  }
  if (/^(?:true|false)$/i.test(word)) return constant(word.toLowerCase() === "true");
  return constant(word.toLowerCase() === "null" ? null : word);
}

export function parseUpTo(scanner: Scanner, end: RegExp, endName: string): Expression {
  const expression = parseExpression(scanner);
  scanner.expect(end, endName);
  return enclose(expression);
}

function parseArray(scanner: Scanner, end: RegExp, endName: string): Expression {
  const entries = parseList(scanner, end, endName, () => {
    const first = parseExpression(scanner);
    return scanner.take(/\s*=>/y) ? { key: first, value: parseExpression(scanner) } : { value: first };
  });
  return { kind: "array", entries };
}

function parseList<Item>(scanner: Scanner, end: RegExp, endName: string, parseItem: () => Item): Item[] {
  const items: Item[] = [];
  while (!scanner.take(end)) {
    items.push(parseItem());
    if (!scanner.peek(end)) scanner.expect(/\s*,/y, `"," or ${endName}`);
  }
  return items;
}
