import { excerpt } from "../errors.js";
import { findModifier } from "../modifiers/index.js";
import { constant, type Expression, type Instruction, type Statement } from "../syntax.js";
import { Attributes } from "./attributes.js";
import { NO_SQL } from "./calls.js";
import { parseExpression } from "./expression.js";
import { parseUpTo } from "./operand.js";
import type { Scanner } from "./scanner.js";

export interface BlockReader {
  readonly scanner: Scanner;
  readonly loopDepth: number;
  /** Reads up to the block's closing tag or one of its `dividers`, and stops after that tag's name. */
  readBody(block: string, at: number, dividers?: readonly string[]): { body: Statement[]; divider?: string };
}

const ALTERNATIVES: ReadonlyMap<string, string> = new Map([
  ["math", "Write the formula itself, as in {$price * $quantity}."],
  ["section", "Use {foreach} or {for}."],
  ["counter", "Use a variable, as in {$count = 1}{$count++}."],
  ["cycle", "Use {if $row@index is even}."],
  ["include", "Paste the other template in."],
]);

/** Parses a tag from after its opening brace, and the body of a block. */
export function parseTag(reader: BlockReader, at: number): Instruction {
  const { scanner } = reader;
  const name = scanner.take(/(?:if|while)\b|(?!(?:true|false|null|not)\b)[a-zA-Z_]\w*(?![\w(|:\\])/y);
  if (name === undefined) return parseOutput(scanner, at);
  switch (name) {
    case "if":
      return parseIf(reader, at);
    case "foreach":
      return parseForeach(reader, at);
    case "for":
      return parseFor(reader, at);
    case "while":
      return { kind: name, condition: parseUpTo(scanner, /\s*\}/y, '"}"'), body: reader.readBody(name, at).body };
    case "assign":
    case "append": {
      const attributes = new Attributes(
        scanner,
        at,
        ["var", "value", name === "append" ? "index" : "scope"],
        ["var", "value"],
      );
      const keys = name === "append" ? [attributes.find("index")] : [];
      return { kind: "assign", name: attributes.getName("var"), keys, value: attributes.get("value") };
    }
    case "capture": {
      const attributes = new Attributes(scanner, at, ["name", "assign", "append"], ["name"]);
      const [label = "default", assign, append] = ["name", "assign", "append"].map((key) => attributes.findName(key));
      return { kind: name, name: label, assign, append, body: reader.readBody(name, at).body };
    }
    case "break":
    case "continue": {
      const levels = Number(scanner.take(/\s+([1-9]\d*)/y) ?? 1);
      if (levels > reader.loopDepth) scanner.fail(`{${name}} has no loop to leave here.`, at);
      scanner.expect(/\s*\}/y, '"}"');
      return { kind: name, levels };
    }
    default:
      return parseFilter(reader, name, at);
  }
}

function parseFilter(reader: BlockReader, name: string, at: number): Instruction {
  const modifier = findModifier(name);
  if (!modifier?.isBlock) {
    const remedy = ALTERNATIVES.get(name) ?? "For a brace as text, write {ldelim} or put a space after it.";
    return reader.scanner.fail(name === "assignsql" ? NO_SQL : `There is no tag {${excerpt(name)}}. ${remedy}`, at);
  }
  new Attributes(reader.scanner, at, name === "escapeXml" ? ["charset"] : []);
  return { kind: "filter", name, modifier, body: reader.readBody(name, at).body };
}

function parseOutput(scanner: Scanner, at: number): Instruction {
  const value = parseExpression(scanner);
  const appends = scanner.take(/\[\s*\](?=\s*=)/y) !== undefined;
  if (scanner.take(/\s*=/y)) {
    const { base, steps } = value.kind === "path" ? value : { base: value, steps: [] };
    if (base.kind !== "variable" || steps.some(({ kind }) => kind !== "index")) {
      return scanner.fail("Only a variable or an entry of an array can be assigned to.", at);
    }
    const keys = [...steps.map(({ key }) => key), ...(appends ? [undefined] : [])];
    const assigned = parseExpression(scanner);
    new Attributes(scanner, at, ["scope"]);
    return { kind: "assign", name: base.name, keys, value: assigned };
  }
  const name = new Attributes(scanner, at, ["assign"]).findName("assign");
  return name === undefined ? { kind: "print", value } : { kind: "assign", name, keys: [], value };
}

function parseIf(reader: BlockReader, start: number): Instruction {
  const branches: { condition: Expression; body: Statement[]; at: number }[] = [];
  for (;;) {
    const at = reader.scanner.offset;
    const condition = parseUpTo(reader.scanner, /\s*\}/y, '"}"');
    const { body, divider } = reader.readBody("if", start, ["elseif", "else"]);
    branches.push({ condition, body, at });
    if (divider !== "elseif")
      return { kind: "if", branches, otherwise: divider ? reader.readBody("else", start).body : [] };
  }
}

function parseForeach(reader: BlockReader, at: number): Instruction {
  const { scanner } = reader;
  if (scanner.peek(/\s+\w+\s*=/y)) {
    const attributes = new Attributes(scanner, at, ["from", "item", "key", "name"]);
    const names = {
      item: attributes.getName("item"),
      key: attributes.findName("key"),
      name: attributes.findName("name"),
    };
    return { kind: "foreach", from: attributes.get("from"), ...names, ...parseLoopBody(reader, "foreach", at) };
  }
  const from = parseUpTo(scanner, /\s+as\s+/iy, '"as"');
  const first = scanner.expect(/\$(\w+)/y, "a variable");
  const second = scanner.take(/\s*=>\s*\$(\w+)/y);
  const name = new Attributes(scanner, at, ["name"]).findName("name");
  const names = { item: second ?? first, key: second ? first : undefined, name };
  return { kind: "foreach", from, ...names, ...parseLoopBody(reader, "foreach", at) };
}

function parseFor(reader: BlockReader, at: number): Instruction {
  const { scanner } = reader;
  const name = scanner.expect(/\s+\$(\w+)\s*=/y, "a start, as in {for $i = 1 to 10}");
  const from = parseUpTo(scanner, /\s+to\s+/iy, '"to", as in {for $i = 1 to 10}');
  const to = parseExpression(scanner);
  const step = scanner.take(/\s+step\s+/iy) ? parseExpression(scanner) : constant(1n);
  scanner.expect(/\s*\}/y, '"}"');
  return { kind: "for", name, from, to, step, ...parseLoopBody(reader, "for", at) };
}

function parseLoopBody(reader: BlockReader, loop: string, at: number): { body: Statement[]; otherwise: Statement[] } {
  const { body, divider } = reader.readBody(loop, at, [`${loop}else`]);
  return { body, otherwise: divider ? reader.readBody(divider, at).body : [] };
}
