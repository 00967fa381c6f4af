import { type BinaryOperator, constant, type Expression } from "../syntax.js";
import { applyInfix } from "./loose-cat.js";
import { parseOperand } from "./operand.js";
import type { Scanner } from "./scanner.js";

type Spellings = Readonly<Record<string, BinaryOperator>>;

/** PHP's precedence, weakest first. Smarty turns `and` and `or` into `&&` and `||`. */
const LEVELS: readonly (Spellings | "is")[] = [
  { xor: "xor" },
  { "||": "||", or: "||" },
  { "&&": "&&", and: "&&" },
  { "==": "==", eq: "==", "!=": "!=", "<>": "!=", ne: "!=", neq: "!=", "===": "===", "!==": "!==" },
  { "<": "<", lt: "<", "<=": "<=", le: "<=", lte: "<=", ">": ">", gt: ">", ">=": ">=", ge: ">=", gte: ">=" },
  "is",
  { "+": "+", "-": "-" },
  { "*": "*", "/": "/", "%": "%", mod: "%" },
];

export function parseExpression(scanner: Scanner): Expression {
  return scanner.nested(() => {
    const condition = parseLevel(scanner, 0);
    if (!scanner.take(/\s*\?/y)) return condition;
    const whenTrue = parseExpression(scanner);
    scanner.expect(/\s*:/y, '":"');
    return { kind: "choice", condition, whenTrue, whenFalse: parseExpression(scanner) };
  });
}

function parseLevel(scanner: Scanner, level: number): Expression {
  const spellings = LEVELS[level];
  if (!spellings) return parseOperand(scanner);
  let left = parseLevel(scanner, level + 1);
  if (spellings === "is") return parseTest(scanner, left);
  for (;;) {
    const [match = "", spelling = ""] = scanner.peek(/\s*([!=]==?|<[=>]?|>=?|&&|\|\||[-+*/%]|[a-z]{2,3}\b)/iy) ?? [];
    const operator = spellings[spelling.toLowerCase()];
    if (!operator) return left;
    scanner.offset += match.length;
    scanner.countOperator();
    const at = scanner.offset - spelling.length;
    const right = parseLevel(scanner, level + 1);
    const apply = (a: Expression, b: Expression): Expression => ({ kind: "binary", operator, left: a, right: b, at });
    left = "+-*/%".includes(operator) ? applyInfix(left, right, apply) : apply(left, right);
  }
}

/** `is [not] even`, `odd`, `even by`, `odd by` and `div by`. */
function parseTest(scanner: Scanner, subject: Expression): Expression {
  if (!scanner.take(/\s+is\s+/iy)) return subject;
  const at = scanner.offset;
  const isNegated = scanner.take(/not\s+/iy) !== undefined;
  const test = scanner.expect(/(?:even|odd|div(?=\s+by\s))\b/iy, '"even", "odd" or "div by"').toLowerCase();
  const divisor = scanner.take(/\s+by\s+/iy) ? parseOperand(scanner) : constant(1n);
  const apply = (operator: BinaryOperator, left: Expression, right: Expression): Expression => {
    return { kind: "binary", operator, left, right, at };
  };
  const remainder =
    test === "div" ? apply("%", subject, divisor) : apply("%", apply("/", subject, divisor), constant(2n));
  return apply((test === "odd") === isNegated ? "==" : "!=", remainder, constant(0n));
}
