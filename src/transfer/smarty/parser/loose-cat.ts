import type { Expression } from "../syntax.js";

// Smarty compiles `cat` to PHP's dot without parentheses around it, so it binds less tightly than signs and
// arithmetic do: `'row'|cat:$i+1` joins "row" and the sum. These functions regroup the tree in the same way.

type LooseCat = Expression & { kind: "call" };

function isLooseCat(expression: Expression): expression is LooseCat {
  return expression.kind === "call" && expression.isLoose === true;
}

export function applyPrefix(operand: Expression, apply: (operand: Expression) => Expression): Expression {
  if (!isLooseCat(operand)) return apply(operand);
  return { ...operand, operands: operand.operands.map((part, index) => (index === 0 ? apply(part) : part)) };
}

export function applyInfix(
  left: Expression,
  right: Expression,
  apply: (left: Expression, right: Expression) => Expression,
): Expression {
  if (!isLooseCat(left)) return applyPrefix(right, (first) => apply(left, first));
  const last = left.operands.length - 1;
  return {
    ...left,
    operands: left.operands.map((part, index) => (index === last ? applyInfix(part, right, apply) : part)),
  };
}

/** What parentheses do. */
export function enclose(expression: Expression): Expression {
  return isLooseCat(expression) ? { ...expression, isLoose: false } : expression;
}
