import { Problem } from "./errors.js";
import { evaluate, evaluateRead, holds } from "./evaluate.js";
import { TextBuilder } from "./limits.js";
import { applyModifier } from "./modifiers/call.js";
import type { LoopState, Scope } from "./scope.js";
import type { Assign, For, Foreach, Statement } from "./syntax.js";
import { entriesOf } from "./values/access.js";
import { calculate } from "./values/arithmetic.js";
import { toFloat, toKey, toNumeric, toText } from "./values/convert.js";

/** A `{break}` or `{continue}` on its way out to its loop. */
type Jump = { kind: "break" | "continue"; levels: number } | undefined;

export function renderToText(body: readonly Statement[], scope: Scope): string {
  const output = new TextBuilder(scope.budget);
  run(body, scope, output);
  return output.text;
}

function run(body: readonly Statement[], scope: Scope, output: TextBuilder): Jump {
  scope.budget.spend(1);
  for (const statement of body) {
    scope.at = statement.at;
    const jump = execute(statement, scope, output);
    if (jump) return jump;
  }
  return undefined;
}

function execute(statement: Statement, scope: Scope, output: TextBuilder): Jump {
  switch (statement.kind) {
    case "text":
      output.add(statement.text);
      break;
    case "print":
      output.add(toText(evaluate(statement.value, scope)));
      break;
    case "assign":
      assign(statement, scope);
      break;
    case "if":
      for (const { condition, body, at } of statement.branches) {
        scope.at = at;
        if (holds(condition, scope)) return run(body, scope, output);
      }
      return run(statement.otherwise, scope, output);
    case "foreach":
      return runForeach(statement, scope, output);
    case "for":
      return runFor(statement, scope, output);
    case "while":
      return repeat(statement, scope, output, () => holds(statement.condition, scope));
    case "capture": {
      const text = renderToText(statement.body, scope);
      scope.setEntry("smarty.capture", [statement.name], text);
      if (statement.assign) scope.set(statement.assign, text);
      if (statement.append) scope.setEntry(statement.append, [undefined], text);
      break;
    }
    case "filter": {
      const text = renderToText(statement.body, scope);
      scope.at = statement.at;
      output.add(toText(applyModifier(statement, [text], scope)));
      break;
    }
    default:
      return statement;
  }
  return undefined;
}

function assign({ name, keys, value }: Assign, scope: Scope): void {
  const assigned = evaluate(value, scope);
  scope.budget.spendOnEntries(keys.length);
  if (keys.length === 0) scope.set(name, assigned);
  else
    scope.setEntry(
      name,
      keys.map((key) => key && toKey(evaluateRead(key, scope))),
      assigned,
    );
}

/** Runs a loop's body for as long as `prepare` agrees to another pass. */
function repeat(
  loop: { body: Statement[]; at: number },
  scope: Scope,
  output: TextBuilder,
  prepare: (index: number) => boolean,
): Jump {
  for (let index = 0; prepare(index); index++) {
    const jump = run(loop.body, scope, output);
    scope.at = loop.at;
    if (jump && jump.levels > 1) return { kind: jump.kind, levels: jump.levels - 1 };
    if (jump?.kind === "break") break;
  }
  return undefined;
}

function runForeach(loop: Foreach & { at: number }, scope: Scope, output: TextBuilder): Jump {
  const entries = entriesOf(evaluate(loop.from, scope), scope.budget);
  const restorers = [loop.item, ...(loop.key ? [loop.key] : [])].map((name) => scope.remember(name));
  const state: LoopState = { index: -1, total: entries.length, key: null };
  scope.budget.spendOnEntries(1);
  scope.loops.set(loop.item, state);
  if (loop.name) scope.loops.set(`smarty.${loop.name}`, state);

  const advance = (index: number): boolean => {
    const entry = entries[index];
    if (!entry) return false;
    state.index = index;
    state.key = entry[0];
    scope.set(loop.item, entry[1]);
    if (loop.key) scope.set(loop.key, entry[0]);
    return true;
  };
  const jump = entries.length > 0 ? repeat(loop, scope, output, advance) : run(loop.otherwise, scope, output);
  for (const restore of restorers) restore();
  return jump;
}

function runFor(loop: For & { at: number }, scope: Scope, output: TextBuilder): Jump {
  const from = toNumeric(evaluateRead(loop.from, scope));
  const to = toFloat(evaluateRead(loop.to, scope));
  const step = toNumeric(evaluateRead(loop.step, scope));
  if (Number(step) === 0) throw new Problem("The step of {for} is 0, so it would never end.");
  const total = Math.ceil((step > 0 ? to + 1 - Number(from) : Number(from) - to + 1) / Math.abs(Number(step)));
  if (!(total > 0)) return run(loop.otherwise, scope, output);
  const state: LoopState = { index: 0, total, key: null };
  scope.loops.set(loop.name, state);
  return repeat(loop, scope, output, (index) => {
    scope.budget.spend(4);
    scope.set(loop.name, calculate("+", from, calculate("*", step, BigInt(index))));
    state.index = Math.min(index, total - 1);
    return index < total;
  });
}
