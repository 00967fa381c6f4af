/** PHP arrays keep their order and may mix integer and string keys, so they are maps. */
export type PhpArray = Map<string | number, PhpValue>;
export type PhpValue = null | boolean | number | bigint | string | PhpArray | PhpObject | PhpEnum;

export class PhpObject {
  constructor(
    readonly className: string,
    readonly properties: PhpArray,
  ) {}
}

export class PhpEnum {
  constructor(
    readonly className: string,
    readonly caseName: string,
  ) {}
}

export class PhpFormatError extends Error {
  override readonly name = "PhpFormatError";
}

export const MAX_DEPTH = 32;
export const MAX_VALUES = 1_000_000;
/** Even an empty one takes 200 bytes. */
export const MAX_ARRAYS = 250_000;

/** Longer than any number that PHP writes, even with a raised `serialize_precision`. */
const LONGEST_NUMBER = 400;
const SPECIAL_FLOATS: ReadonlyMap<string, number> = new Map([
  ["INF", Infinity],
  ["-INF", -Infinity],
  ["NAN", NaN],
]);

/** Reads the output of PHP's `serialize`, within limits. Nothing is instantiated, and references are refused. */
export function readPhp(bytes: Buffer): PhpValue {
  const reader = new Reader(bytes);
  const value = reader.value(0);
  reader.expectEnd();
  return value;
}

class Reader {
  #position = 0;
  #values = 0;
  #arrays = 0;

  constructor(private readonly bytes: Buffer) {}

  value(depth: number): PhpValue {
    switch (this.#type()) {
      case "N":
        return null;
      case "b":
        return this.#token(";", /^[01]$/) === "1";
      case "i":
        return this.#integer();
      case "d":
        return this.#float();
      case "s":
        return this.#string(";");
      case "a":
        return this.#entries(depth);
      case "O":
        return new PhpObject(this.#string(":"), this.#entries(depth));
      case "E":
        return this.#enumCase();
      default:
        throw this.#fault("has a value of an unsupported type");
    }
  }

  expectEnd(): void {
    if (this.#position !== this.bytes.length) throw this.#fault("goes on after its end");
  }

  #integer(): number | bigint {
    const digits = this.#token(";", /^[+-]?\d{1,19}$/);
    return Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
  }

  #float(): number {
    const text = this.#token(";", /^(-?INF|NAN|[+-]?(\d+(\.\d*)?|\.\d+)(E[+-]?\d+)?)$/i);
    return SPECIAL_FLOATS.get(text) ?? Number(text);
  }

  #string(terminator: string): string {
    const length = this.#length();
    this.#expect('"');
    const start = this.#position;
    this.#position += length;
    this.#expect('"');
    this.#expect(terminator);
    return this.bytes.toString("utf8", start, start + length);
  }

  #enumCase(): PhpEnum {
    const [className, caseName] = this.#string(";").split(":");
    if (!className || !caseName) throw this.#fault("has an enum without a case");
    return new PhpEnum(className, caseName);
  }

  #entries(depth: number): PhpArray {
    if (depth >= MAX_DEPTH) throw this.#fault(`is nested deeper than ${MAX_DEPTH} levels`);
    const count = this.#length();
    this.#values += count;
    if (this.#values > MAX_VALUES) throw this.#fault(`has more than ${MAX_VALUES} values`);
    if (++this.#arrays > MAX_ARRAYS) throw this.#fault(`has more than ${MAX_ARRAYS} arrays`);
    this.#expect("{");
    const entries: PhpArray = new Map();
    for (let index = 0; index < count; index++) entries.set(this.#key(), this.value(depth + 1));
    this.#expect("}");
    return entries;
  }

  #key(): string | number {
    const type = this.#type();
    if (type !== "s" && type !== "i") throw this.#fault("has a key that is neither text nor an integer");
    const key = type === "s" ? this.#string(";") : this.#integer();
    return typeof key === "bigint" ? String(key) : key;
  }

  #type(): string {
    const type = String.fromCharCode(this.bytes[this.#position++] ?? 0);
    this.#expect(type === "N" ? ";" : ":");
    return type;
  }

  #length(): number {
    return Number(this.#token(":", /^\d{1,10}$/));
  }

  #token(terminator: string, pattern: RegExp): string {
    const end = this.bytes.indexOf(terminator.charCodeAt(0), this.#position);
    const plausible = end >= 0 && end - this.#position <= LONGEST_NUMBER;
    const text = plausible ? this.bytes.toString("latin1", this.#position, end) : "";
    if (!pattern.test(text)) throw this.#fault("has a malformed number");
    this.#position = end + 1;
    return text;
  }

  #expect(character: string): void {
    if (this.bytes[this.#position] !== character.charCodeAt(0)) throw this.#fault("is malformed or cut short");
    this.#position++;
  }

  #fault(problem: string): PhpFormatError {
    return new PhpFormatError(`The data ${problem} (at byte ${Math.min(this.#position, this.bytes.length)}).`);
  }
}
