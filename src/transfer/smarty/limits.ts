import { Problem } from "./errors.js";

export const MAX_TEMPLATE_LENGTH = 256 * 1024;
export const MAX_NESTING = 64;
export const MAX_OPERATORS_PER_TAG = 500;
export const MAX_TEXT_LENGTH = 16 * 1024 * 1024;
export const MAX_ARRAY_SIZE = 250_000;
export const MAX_PATTERN_LENGTH = 1000;
export const MAX_PATTERN_PROGRAM = 5000;
const MAX_STEPS = 40_000_000;
export const MAX_SECONDS = 10;
const CHARACTERS_PER_STEP = 4;
const STEPS_PER_ENTRY = 8;
const STEPS_BETWEEN_CLOCK_CHECKS = 50_000;

/** What one rendering may still spend. Rendering blocks the event loop, so all work is counted. */
export class Budget {
  #steps = 0;
  #nextClockCheck = STEPS_BETWEEN_CLOCK_CHECKS;
  readonly #deadline = performance.now() + MAX_SECONDS * 1000;

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps < this.#nextClockCheck) return;
    if (this.#steps > MAX_STEPS) {
      throw new Problem(`The template takes more than ${MAX_STEPS} steps. Avoid loops in loops, or split the file.`);
    }
    this.#nextClockCheck = Math.min(this.#steps + STEPS_BETWEEN_CLOCK_CHECKS, MAX_STEPS);
    this.checkClock();
  }

  /** The net under the step count, for work whose cost is not known beforehand. */
  checkClock(): void {
    if (performance.now() < this.#deadline) return;
    throw new Problem(`The template takes more than ${MAX_SECONDS} seconds. Simplify it, or split the file.`);
  }

  spendOnText(length: number): void {
    this.spend(length / CHARACTERS_PER_STEP);
  }

  /** V8 finds a short text in linear time. For a long one it can take the product of the lengths, uninterrupted. */
  spendOnSearch(text: string, needle: string): void {
    if (needle.length > 80) this.spend((text.length * needle.length) / 32);
  }

  spendOnEntries(count: number): void {
    this.spend(count * STEPS_PER_ENTRY);
  }
}

/** Call it before the text is built, wherever it can be many times as long as its ingredients. */
export function checkTextLength(length: number): void {
  if (length > MAX_TEXT_LENGTH) throw new Problem("The output, or a text built for it, is longer than 16 MiB.");
}

export function checkArraySize(size: number): void {
  if (size > MAX_ARRAY_SIZE) throw new Problem(`An array has more than ${MAX_ARRAY_SIZE} entries.`);
}

export function checkValueDepth(depth: number): void {
  if (depth > MAX_NESTING) throw new Problem(`A value is nested more than ${MAX_NESTING} deep, or contains itself.`);
}

export class TextBuilder {
  text = "";

  constructor(private readonly budget: Budget) {}

  add(part: string): void {
    checkTextLength(this.text.length + part.length);
    this.budget.spend(1 + part.length / CHARACTERS_PER_STEP);
    this.text += part;
  }
}
