import { TextBuilder } from "./limits.js";
import { applyModifier } from "./modifiers/call.js";
import type { LoopState, Scope } from "./scope.js";
import type { Expression, Step } from "./syntax.js";
import { callMethod, readIndex, readProperty } from "./values/access.js";
import { calculate } from "./values/arithmetic.js";
import { compare, isIdentical } from "./values/compare.js";
import { isTrue, textLength, toKey, toText } from "./values/convert.js";
import { PhpArray, type Value } from "./values/value.js";
import { XmlNodes } from "./values/xml-nodes.js";

export function evaluate(expression: Expression, scope: Scope): Value {
  scope.budget.spend(1);
  switch (expression.kind) {
    case "constant":
      return expression.value;
    case "variable":
      return scope.get(expression.name);
    case "path": {
      let value = evaluate(expression.base, scope);
      for (const step of expression.steps) value = follow(value, step, scope);
      return value;
    }
    case "call": {
      const operands = expression.operands.map((operand) => evaluate(operand, scope));
      scope.at = expression.at;
      return applyModifier(expression, operands, scope);
    }
    case "binary":
      return evaluateBinary(expression, scope);
    case "text": {
      const builder = new TextBuilder(scope.budget);
      for (const part of expression.parts) builder.add(toText(evaluate(part, scope)));
      return builder.text;
    }
    case "array":
      scope.budget.spendOnEntries(4 + expression.entries.length);
      return PhpArray.from(
        expression.entries.map(({ key, value }) => [key && toKey(evaluateRead(key, scope)), evaluate(value, scope)]),
      );
    case "loopProperty":
      return readLoop(scope.loops.get(expression.item), expression.property);
    case "now":
      return BigInt(Math.floor(scope.clock.now.getTime() / 1000));
    case "increment": {
      const old = evaluateRead({ kind: "variable", name: expression.name }, scope);
      scope.set(expression.name, calculate("+", old, expression.by));
      return expression.yieldsOld ? old : scope.get(expression.name);
    }
    case "not":
      return !holds(expression.operand, scope);
    case "isset":
      return evaluateIfSet(expression.operand, scope) !== null;
    case "empty": {
      const value = evaluateIfSet(expression.operand, scope);
      if (!(value instanceof XmlNodes) || expression.operand.kind !== "path") return !isTrue(value);
      return !value.first?.children.length && !isTrue(value.text);
    }
    case "default": {
      const value = evaluateIfSet(expression.operand, scope);
      return value === null || value === "" ? evaluateIfSet(expression.fallback, scope) : value;
    }
    case "choice":
      return evaluate(holds(expression.condition, scope) ? expression.whenTrue : expression.whenFalse, scope);
  }
}

export function holds(condition: Expression, scope: Scope): boolean {
  const value = evaluate(condition, scope);
  if (value instanceof XmlNodes) scope.budget.spendOnText(value.text.length);
  return isTrue(value);
}

/** Evaluates a value whose text is about to be read from end to end, as that of a key or a number is. */
export function evaluateRead(expression: Expression, scope: Scope): Value {
  const value = evaluate(expression, scope);
  scope.budget.spendOnText(textLength(value));
  return value;
}

/** A missing XML element is an empty list elsewhere, but null to isset, empty and default. */
function evaluateIfSet(expression: Expression, scope: Scope): Value {
  const value = evaluate(expression, scope);
  return expression.kind === "path" && value instanceof XmlNodes && !value.first ? null : value;
}

function follow(base: Value, { kind, key }: Step, scope: Scope): Value {
  const name = key.kind === "constant" && textLength(key.value) < 64 ? evaluate(key, scope) : evaluateRead(key, scope);
  if (kind === "method") return callMethod(base, toText(name), scope.budget);
  return kind === "property" ? readProperty(base, name) : readIndex(base, name);
}

function evaluateBinary({ operator, left, right, at }: Expression & { kind: "binary" }, scope: Scope): Value {
  if (operator === "&&") return holds(left, scope) && holds(right, scope);
  if (operator === "||") return holds(left, scope) || holds(right, scope);
  if (operator === "xor") return holds(left, scope) !== holds(right, scope);
  const [a, b] = [evaluate(left, scope), evaluate(right, scope)];
  const { budget } = scope;
  scope.at = at;
  switch (operator) {
    case "===":
    case "!==":
      return isIdentical(a, b, budget) === (operator === "===");
    case "==":
    case "!=":
      return (compare(a, b, budget) === 0) === (operator === "==");
    case "<":
      return compare(a, b, budget) < 0;
    case "<=":
      return compare(a, b, budget) <= 0;
    case ">":
      return compare(b, a, budget) < 0;
    case ">=":
      return compare(b, a, budget) <= 0;
    default:
      budget.spendOnText(8 + textLength(a) + textLength(b));
      return calculate(operator, a, b);
  }
}

function readLoop(loop: LoopState | undefined, property: string): Value {
  if (!loop) return null;
  if (property === "first") return loop.index === 0;
  if (property === "last") return loop.index === loop.total - 1;
  if (property === "show") return loop.total > 0;
  if (property === "key") return loop.key;
  return BigInt(property === "total" ? loop.total : property === "index" ? loop.index : loop.index + 1);
}
