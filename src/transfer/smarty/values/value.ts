import { Problem } from "../errors.js";
import { checkArraySize } from "../limits.js";
import { fitsInteger } from "./numbers.js";
import { XmlNodes } from "./xml-nodes.js";

export type TemplateData =
  string | number | boolean | null | undefined | readonly TemplateData[] | DataRecord | XmlNodes;

type DataRecord = { readonly [key: string]: TemplateData };

/** A PHP value. A `bigint` is its integer and a `number` its float: they print and divide differently. */
export type Value = null | boolean | bigint | number | string | PhpArray | DataObject | XmlNodes;
export type Key = bigint | string;
export type Entry = readonly [Key, Value];

/** As in PHP, `"7"` and `7` are one key. */
export function normalizeKey(key: Key): Key {
  if (typeof key !== "string") return key;
  // V8 hashes longer strings by their length alone, which makes a Map of them slow beyond any step count.
  if (key.length > 16_000) throw new Problem("An array key is longer than 16000 characters.");
  return /^(?:0|-?[1-9]\d{0,18})$/.test(key) && fitsInteger(BigInt(key)) ? BigInt(key) : key;
}

export class PhpArray {
  readonly entries = new Map<Key, Value>();
  /** Arrays are values: one that may be reachable from two places is copied before it is changed. */
  isShared = false;
  #nextIndex = 0n;

  static of(values: Iterable<Value>): PhpArray {
    const array = new PhpArray();
    for (const value of values) array.set(undefined, value);
    return array;
  }

  static from(entries: Iterable<readonly [Key | undefined, Value]>): PhpArray {
    const array = new PhpArray();
    for (const [key, value] of entries) array.set(key, value);
    return array;
  }

  get(key: Key): Value {
    return this.entries.get(normalizeKey(key)) ?? null;
  }

  /** Appends when there is no key. */
  set(key: Key | undefined, value: Value): void {
    const normal = key === undefined ? this.#nextIndex : normalizeKey(key);
    if (typeof normal === "bigint" && normal >= this.#nextIndex) this.#nextIndex = normal + 1n;
    if (value instanceof PhpArray) value.isShared = true;
    this.entries.set(normal, value);
    checkArraySize(this.entries.size);
  }
}

/** PHP's stdClass over a record of the caller's. It shows own enumerable keys only, and cannot be changed. */
export class DataObject {
  constructor(
    readonly record: DataRecord,
    private readonly reader: DataReader,
  ) {}

  has(key: string): boolean {
    return Object.prototype.propertyIsEnumerable.call(this.record, key);
  }

  get(key: string): Value {
    return this.has(key) ? this.reader.read(this.record[key]) : null;
  }

  list(): Entry[] {
    return Object.keys(this.record).map((key) => [key, this.get(key)]);
  }
}

/** Converts the caller's data as far as one rendering looks at it, and each list only once. */
export class DataReader {
  readonly #arrays = new Map<readonly TemplateData[], PhpArray>();

  read(data: TemplateData): Value {
    if (typeof data === "string" || typeof data === "boolean") return data;
    if (typeof data === "number") return Number.isSafeInteger(data) ? BigInt(data) : data;
    if (typeof data !== "object" || data === null) return null;
    if (data instanceof XmlNodes) return data;
    return isList(data) ? this.#readList(data) : new DataObject(data, this);
  }

  #readList(list: readonly TemplateData[]): PhpArray {
    const known = this.#arrays.get(list);
    if (known) return known;
    const array = new PhpArray();
    array.isShared = true;
    this.#arrays.set(list, array);
    for (const item of list) array.set(undefined, this.read(item));
    return array;
  }
}

function isList(data: object): data is readonly TemplateData[] {
  return Array.isArray(data);
}
