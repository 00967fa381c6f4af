import { Problem } from "./errors.js";
import { Budget } from "./limits.js";
import type { Environment, TemplateClock } from "./modifiers/call.js";
import { DataObject, DataReader, type Key, PhpArray, type TemplateData, type Value } from "./values/value.js";

export interface LoopState {
  index: number;
  total: number;
  key: Value;
}

/** The state of one rendering. */
export class Scope implements Environment {
  readonly budget = new Budget();
  readonly patterns: Environment["patterns"] = new Map();
  readonly zoneOffsets: Environment["zoneOffsets"] = new Map();
  readonly loops = new Map<string, LoopState>();
  /** The offset in the source that an error would name. */
  at = 0;
  readonly #given: DataObject;
  readonly #variables = new Map<string, Value>();

  constructor(
    given: Record<string, TemplateData>,
    readonly clock: TemplateClock,
  ) {
    this.#given = new DataObject(given, new DataReader());
  }

  /** A given variable may be a getter that is costly or throws, so it is read when first used, and once. */
  get(name: string): Value {
    const known = this.#variables.get(name);
    if (known !== undefined) return known;
    if (!this.#given.has(name)) return null;
    const value = this.#given.get(name);
    this.#variables.set(name, value);
    return value;
  }

  set(name: string, value: Value): void {
    if (value instanceof PhpArray) value.isShared = true;
    this.#variables.set(name, value);
  }

  /** `$name[a][b] = value`, where a missing key appends. */
  setEntry(name: string, keys: readonly (Key | undefined)[], value: Value): void {
    if (value instanceof PhpArray) value.isShared = true;
    let array = this.#writable(this.get(name));
    this.#variables.set(name, array);
    for (const key of keys.slice(0, -1)) {
      const inner = this.#writable(key === undefined ? null : array.get(key));
      array.set(key, inner);
      inner.isShared = false;
      array = inner;
    }
    array.set(keys.at(-1), value);
  }

  /** Returns what gives a loop's variable its earlier value back. One that had none keeps the loop's last. */
  remember(name: string): () => void {
    const earlier = this.#variables.get(name);
    if (earlier instanceof PhpArray) earlier.isShared = true;
    return () => {
      if (earlier !== undefined) this.#variables.set(name, earlier);
      else if (this.#given.has(name)) this.#variables.delete(name);
    };
  }

  #writable(value: Value): PhpArray {
    if (value instanceof PhpArray && !value.isShared) return value;
    if (typeof value === "object" && value !== null && !(value instanceof PhpArray)) {
      throw new Problem("An object cannot be changed. Assign to a variable of your own.");
    }
    this.budget.spendOnEntries(4 + (value instanceof PhpArray ? value.entries.size : 0));
    return value instanceof PhpArray ? PhpArray.from(value.entries) : PhpArray.of(value === null ? [] : [value]);
  }
}
