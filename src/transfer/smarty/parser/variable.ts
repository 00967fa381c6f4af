import { excerpt } from "../errors.js";
import { constant, type Expression, type Step } from "../syntax.js";
import { XML_METHODS } from "../values/xml-nodes.js";
import { parseUpTo } from "./operand.js";
import type { Scanner } from "./scanner.js";

const LOOP_PROPERTIES: readonly string[] = ["first", "last", "index", "iteration", "total", "key", "show"];

export function parseVariable(scanner: Scanner): Expression {
  const at = scanner.offset;
  scanner.expect(/\$/y, '"$"');
  const name = scanner.expect(/\w+/y, "the name of a variable");
  if (name === "smarty") return parseSteps(scanner, parseSmartyVariable(scanner, at));
  if (scanner.take(/@/y)) return { kind: "loopProperty", item: name, property: parseLoopProperty(scanner) };
  const step = scanner.take(/\+\+|--/y);
  if (step) return { kind: "increment", name, by: step === "++" ? 1n : -1n, yieldsOld: true };
  return parseSteps(scanner, { kind: "variable", name });
}

/** Captures and named loops are kept under names that no template can write as a variable. */
function parseSmartyVariable(scanner: Scanner, at: number): Expression {
  if (scanner.take(/\.now\b/y)) return { kind: "now" };
  if (scanner.take(/\.ldelim\b/y)) return constant("{");
  if (scanner.take(/\.rdelim\b/y)) return constant("}");
  if (scanner.take(/\.capture\b/y)) return { kind: "variable", name: "smarty.capture" };
  const loop = scanner.take(/\.foreach\.(\w+)\./y);
  if (loop) return { kind: "loopProperty", item: `smarty.${loop}`, property: parseLoopProperty(scanner) };
  return scanner.fail("Of $smarty, only now, foreach, capture, ldelim and rdelim are available.", at);
}

function parseLoopProperty(scanner: Scanner): string {
  if (!LOOP_PROPERTIES.includes(scanner.peek(/\w+/y)?.[0] ?? "")) {
    scanner.failExpecting(`one of ${LOOP_PROPERTIES.join(", ")}`);
  }
  return scanner.expect(/\w+/y, "a name");
}

function parseSteps(scanner: Scanner, base: Expression): Expression {
  const steps: Step[] = [];
  for (let step = parseStep(scanner); step; step = parseStep(scanner)) steps.push(step);
  return steps.length > 0 ? { kind: "path", base, steps } : base;
}

function parseStep(scanner: Scanner): Step | undefined {
  if (scanner.take(/\[(?!\s*\])/y)) return { kind: "index", key: parseUpTo(scanner, /\s*\]/y, '"]"') };
  if (scanner.take(/\.(?=[\w${])/y)) return { kind: "index", key: parseKey(scanner) };
  if (!scanner.take(/\s*->\s*/y)) return undefined;
  const at = scanner.offset;
  const method = scanner.take(/(\w+)\(/y);
  if (!method) return { kind: "property", key: parseKey(scanner) };
  if (!XML_METHODS.includes(method) || !scanner.take(/\s*\)/y)) {
    const known = XML_METHODS.join("(), ");
    scanner.fail(`${excerpt(method)}(…) cannot be called. XML elements have ${known}(), without arguments.`, at);
  }
  return { kind: "method", key: constant(method) };
}

function parseKey(scanner: Scanner): Expression {
  if (scanner.take(/\{/y)) return parseUpTo(scanner, /\s*\}/y, '"}"');
  const name = scanner.take(/\$(\w+)/y);
  if (!name) return constant(scanner.expect(/[\p{L}\w]+/uy, "a name"));
  if (scanner.take(/@/y)) return { kind: "loopProperty", item: name, property: parseLoopProperty(scanner) };
  return { kind: "variable", name };
}
