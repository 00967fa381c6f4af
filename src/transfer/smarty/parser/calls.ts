import { excerpt } from "../errors.js";
import { findModifier } from "../modifiers/index.js";
import { constant, type Expression } from "../syntax.js";
import type { Scanner } from "./scanner.js";

export const NO_SQL =
  "assignsql cannot run here, because the gateway has no access to Xentral's database. " +
  "Keep the values in the template instead, as in {$gln = ['10001' => '4012345000009']}{$gln[$number]}.";

/** `$a|name:$b` and `name($a, $b)` are the same call. */
export function callTo(scanner: Scanner, name: string, operands: Expression[], at: number): Expression {
  scanner.countOperator();
  const [first, ...rest] = operands;
  if (name === "assignsql") scanner.fail(NO_SQL, at);
  if (first && name === "empty" && rest.length === 0) return { kind: "empty", operand: first };
  if (first && name === "isset") {
    return rest.reduce<Expression>(
      (left, operand) => {
        scanner.countOperator();
        return { kind: "binary", operator: "&&", left, right: { kind: "isset", operand }, at };
      },
      { kind: "isset", operand: first },
    );
  }
  if (first && name === "default") {
    return (rest.length > 0 ? rest : [constant("")]).reduce((operand, fallback) => {
      scanner.countOperator();
      return { kind: "default", operand, fallback };
    }, first);
  }

  const modifier = findModifier(name);
  if (!modifier) scanner.fail(`There is no modifier or function "${excerpt(name)}".`, at);
  const { least, most } = modifier;
  if (operands.length < least || operands.length > most) {
    const bound = operands.length < least ? `at least ${least}` : `at most ${most}`;
    scanner.fail(`${name} takes ${bound} value(s), counting the one before "|", but has ${operands.length}.`, at);
  }
  const problem = modifier.check?.(
    operands.map((operand) => (operand.kind === "constant" ? operand.value : undefined)),
  );
  if (problem) scanner.fail(problem, at);
  return { kind: "call", name, modifier, operands, at };
}
