import type { Modifier } from "./modifiers/call.js";
import type { ArithmeticOperator } from "./values/arithmetic.js";
import type { Value } from "./values/value.js";

export type Comparison = "==" | "!=" | "===" | "!==" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = ArithmeticOperator | Comparison | "&&" | "||" | "xor";

export interface Step {
  kind: "property" | "index" | "method";
  key: Expression;
}

/** Here and below, `at` is the offset in the source that an error names. */
export type Expression =
  | { kind: "constant"; value: Value }
  | { kind: "text"; parts: Expression[] }
  | { kind: "array"; entries: { key?: Expression; value: Expression }[] }
  | { kind: "variable"; name: string }
  | { kind: "loopProperty"; item: string; property: string }
  | { kind: "now" }
  | { kind: "path"; base: Expression; steps: Step[] }
  | { kind: "increment"; name: string; by: bigint; yieldsOld: boolean }
  | { kind: "not" | "empty" | "isset"; operand: Expression }
  | { kind: "default"; operand: Expression; fallback: Expression }
  | { kind: "binary"; operator: BinaryOperator; left: Expression; right: Expression; at: number }
  | { kind: "choice"; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  | { kind: "call"; name: string; modifier: Modifier; operands: Expression[]; at: number; isLoose?: boolean };

export interface Foreach {
  kind: "foreach";
  from: Expression;
  item: string;
  key: string | undefined;
  name: string | undefined;
  body: Statement[];
  otherwise: Statement[];
}

export interface For {
  kind: "for";
  name: string;
  from: Expression;
  to: Expression;
  step: Expression;
  body: Statement[];
  otherwise: Statement[];
}

export interface Assign {
  kind: "assign";
  name: string;
  /** `undefined` stands for `[]`, which appends. */
  keys: (Expression | undefined)[];
  value: Expression;
}

export type Instruction =
  | Foreach
  | For
  | Assign
  | { kind: "text"; text: string }
  | { kind: "print"; value: Expression }
  | { kind: "if"; branches: { condition: Expression; body: Statement[]; at: number }[]; otherwise: Statement[] }
  | { kind: "while"; condition: Expression; body: Statement[] }
  | { kind: "capture"; name: string; assign: string | undefined; append: string | undefined; body: Statement[] }
  | { kind: "filter"; name: string; modifier: Modifier; body: Statement[] }
  | { kind: "break" | "continue"; levels: number };

export type Statement = Instruction & { at: number };

export function constant(value: Value): Expression {
  return { kind: "constant", value };
}
