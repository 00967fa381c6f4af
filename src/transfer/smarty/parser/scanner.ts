import { errorAt, excerpt } from "../errors.js";
import { MAX_NESTING, MAX_OPERATORS_PER_TAG, MAX_SECONDS } from "../limits.js";

/** A position in a template's source. Every pattern given to it must be sticky. */
export class Scanner {
  offset = 0;
  #depth = 0;
  #operators = 0;
  /** Patterns are compiled along with the template, and thousands of large ones take long. */
  readonly #deadline = performance.now() + MAX_SECONDS * 1000;

  constructor(readonly source: string) {}

  get isAtEnd(): boolean {
    return this.offset >= this.source.length;
  }

  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.source);
  }

  /** Moves past a match and returns its first group, or all of it when there is none. */
  take(pattern: RegExp): string | undefined {
    const match = this.peek(pattern);
    if (!match) return undefined;
    this.offset += match[0].length;
    return match[1] ?? match[0];
  }

  expect(pattern: RegExp, what: string): string {
    return this.take(pattern) ?? this.failExpecting(what);
  }

  failExpecting(what: string): never {
    this.take(/\s*/y);
    const next = this.peek(/\w+|./suy)?.[0];
    return this.fail(`Expected ${what}, but ${next ? `found "${excerpt(next)}"` : "the template ends"}.`);
  }

  fail(problem: string, at: number = this.offset): never {
    throw errorAt(this.source, at, problem);
  }

  nested<Result>(parse: () => Result): Result {
    if (++this.#depth > MAX_NESTING) this.fail(`Blocks and expressions are nested more than ${MAX_NESTING} deep.`);
    const result = parse();
    this.#depth--;
    return result;
  }

  startTag(): void {
    this.#operators = 0;
  }

  /** A chain of operators is as deep as it is long when it is evaluated. */
  countOperator(): void {
    if (performance.now() > this.#deadline) this.fail(`Reading the template takes more than ${MAX_SECONDS} seconds.`);
    if (++this.#operators <= MAX_OPERATORS_PER_TAG) return;
    this.fail(`A tag has more than ${MAX_OPERATORS_PER_TAG} operators and modifiers. Split it with a variable.`);
  }
}
