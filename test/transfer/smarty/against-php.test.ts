import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { MODIFIERS } from "../../../src/transfer/smarty/modifiers/index.js";
import { hasSmarty } from "../../support/smarty.js";
import { CASES } from "./cases.js";
import { disagreements } from "./support.js";

const atom = fc.oneof(
  fc.integer({ min: 0, max: 20 }).map(String),
  fc.integer({ min: 0, max: 99_999 }).map((cents) => (cents / 100).toFixed(2)),
  fc.constantFrom(
    ..."true false null '' '0' '0.0' '1' '01' '1e2' 'abc' 'ABC' '3x' '-4.5' 9223372036854775807".split(" "),
    ..."$price $count $half $nope $zero $xml->zero $xml->item->price $xml->void $xml->nope".split(" "),
    "' 2'",
  ),
);
const operator = (names) => fc.constantFrom(...names.split(" "));
const chain = (operand, names) =>
  fc
    .tuple(operand, fc.array(fc.tuple(operator(names), operand), { maxLength: 2 }))
    .map((parts) => parts.flat(2).join(" "));
const { expression } = fc.letrec((tie) => ({
  operand: fc.oneof(
    { maxDepth: 2 },
    { weight: 6, arbitrary: atom },
    fc.tuple(fc.constantFrom("", "!", "-"), tie("expression")).map(([sign, inner]) => `(${sign}(${inner}))`),
  ),
  sum: chain(tie("operand"), "+ - * / % mod"),
  comparison: fc
    .tuple(tie("sum"), operator("== != <> === !== < <= > >= eq ne lt gte"), tie("sum"))
    .map((parts) => parts.join(" ")),
  expression: fc.oneof(tie("sum"), tie("comparison"), chain(tie("comparison"), "&& || and or xor")),
}));

describe.skipIf(!hasSmarty)("the same output as PHP Smarty", () => {
  it.each(Object.entries(CASES))("%s", (_, templates) => {
    expect(disagreements(templates)).toEqual([]);
  });

  it("random expressions", () => {
    const templates = fc.sample(expression, { seed: 1, numRuns: 600 }).map((text) => `{$v = ${text}}{$v} {$v|dump}`);
    expect(disagreements(templates, { mayFail: true })).toEqual([]);
  });

  it("random amounts, rounded and formatted", () => {
    const amount = fc.tuple(fc.integer({ min: -9_999_999, max: 9_999_999 }), fc.constantFrom(1, 1.19, 1.07, 0.5, 3));
    const list = fc.sample(amount, { seed: 2, numRuns: 400 }).map(([mills, factor]) => `'${mills / 1000}'*${factor}`);
    const body = "{$v} {$v|round:2} {$v|string_format:'%.2f'} {$v|number_format:2:',':'.'}\n";
    expect(disagreements([`{foreach [${list}] as $v}${body}{/foreach}`])).toEqual([]);
  });
});

it("compares every modifier with PHP", () => {
  const words = new Set(
    Object.values(CASES)
      .flat()
      .join(" ")
      .match(/(?<=\|@?)\w+|\w+(?=\()/g),
  );
  // `error` has no output to compare.
  expect(Object.keys(MODIFIERS).filter((name) => !words.has(name))).toEqual(["error"]);
});
