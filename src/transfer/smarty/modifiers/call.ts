import type { RE2JS } from "re2js";
import { Problem } from "../errors.js";
import { type Budget, checkTextLength, TextBuilder } from "../limits.js";
import { entriesOf } from "../values/access.js";
import { isTrue, textLength, toFloat, toInteger, toText } from "../values/convert.js";
import { type Entry, PhpArray, type Value } from "../values/value.js";

export interface TemplateClock {
  now: Date;
  timeZone: string;
}

/** What modifiers know of a rendering, and what they keep for its length. */
export interface Environment {
  readonly budget: Budget;
  readonly clock: TemplateClock;
  readonly patterns: Map<string, RE2JS>;
  readonly zoneOffsets: Map<number, number>;
}

export interface Modifier {
  /** How many operands it takes, counting the one before the bar. */
  least: number;
  most: number;
  apply(call: Call): Value;
  /** Names a problem at compile time. An operand that is not a constant is `undefined`. */
  check?(operands: readonly (Value | undefined)[]): string | undefined;
  /** It can also be written `{name}…{/name}`. */
  isBlock?: boolean;
}

export type Modifiers = Readonly<Record<string, Modifier>>;

export function modifier(least: number, most: number, apply: Modifier["apply"]): Modifier {
  return { least, most, apply };
}

export function textModifier(change: (text: string, call: Call) => Value): Modifier {
  return modifier(1, 1, (call) => change(call.text(0), call));
}

export function applyModifier(
  target: { name: string; modifier: Modifier },
  operands: Value[],
  environment: Environment,
): Value {
  const { budget } = environment;
  budget.spend(4);
  for (const operand of operands) budget.spendOnText(textLength(operand));
  const result = target.modifier.apply(new Call(target.name, operands, environment));
  checkTextLength(textLength(result));
  if (result instanceof PhpArray) budget.spendOnEntries(4 + result.entries.size);
  else budget.spendOnText(textLength(result));
  return result;
}

/** The operands of one use of a modifier, converted as PHP converts arguments. */
export class Call {
  readonly budget: Budget;

  constructor(
    readonly name: string,
    readonly operands: readonly Value[],
    readonly environment: Environment,
  ) {
    this.budget = environment.budget;
  }

  value(position: number): Value {
    return this.operands[position] ?? null;
  }

  text(position: number, fallback = ""): string {
    return position < this.operands.length ? toText(this.value(position)) : fallback;
  }

  integer(position: number, fallback = 0): number {
    return this.value(position) === null ? fallback : Number(toInteger(this.value(position)));
  }

  float(position: number): number {
    return toFloat(this.value(position));
  }

  flag(position: number, fallback = false): boolean {
    return position < this.operands.length ? isTrue(this.value(position)) : fallback;
  }

  entries(position: number): readonly Entry[] {
    const value = this.value(position);
    if (typeof value !== "object") this.fail(`needs an array as value ${position + 1}`);
    return entriesOf(value, this.budget);
  }

  values(position: number): Value[] {
    return this.entries(position).map(([, value]) => value);
  }

  fail(problem: string): never {
    throw new Problem(`${this.name} ${problem}.`);
  }

  /** `String.replace` for a global pattern that matches no empty text, within the limits on steps and size. */
  replace(text: string, pattern: RegExp, replacement: (match: string) => string): string {
    const result = new TextBuilder(this.budget);
    let end = 0;
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      this.budget.spend(2);
      result.add(text.slice(end, match.index) + replacement(match[0]));
      end = match.index + match[0].length;
    }
    return result.text + text.slice(end);
  }

  join(parts: readonly Value[], glue: string): string {
    const result = new TextBuilder(this.budget);
    for (const [position, part] of parts.entries()) result.add((position > 0 ? glue : "") + toText(part));
    return result.text;
  }

  repeat(text: string, times: number): string {
    checkTextLength(text.length * times);
    return text.repeat(Math.max(0, times));
  }
}
