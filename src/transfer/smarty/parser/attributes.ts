import { excerpt } from "../errors.js";
import type { Expression } from "../syntax.js";
import { parseExpression } from "./expression.js";
import type { Scanner } from "./scanner.js";

/** The rest of a tag: `name=value` pairs, values without a name, and the closing brace. */
export class Attributes {
  readonly #values = new Map<string, Expression>();

  constructor(
    private readonly scanner: Scanner,
    private readonly at: number,
    allowed: readonly string[],
    positional: readonly string[] = [],
  ) {
    const unnamed = [...positional];
    while (!scanner.take(/\s*\}/y)) {
      // Nothing is cached or filtered here, so these flags change nothing.
      if (scanner.take(/\s+(?:nocache|nofilter)\b/y)) continue;
      const name = scanner.take(/\s+(\w+)\s*=(?!=)/y) ?? unnamed.shift() ?? scanner.failExpecting('"}"');
      if (!allowed.includes(name)) scanner.fail(`This tag has no attribute "${excerpt(name)}".`, at);
      this.#values.set(name, parseExpression(scanner));
    }
  }

  find(attribute: string): Expression | undefined {
    return this.#values.get(attribute);
  }

  get(attribute: string): Expression {
    return this.find(attribute) ?? this.scanner.fail(`This tag needs the attribute "${attribute}".`, this.at);
  }

  findName(attribute: string): string | undefined {
    return this.#values.has(attribute) ? this.getName(attribute) : undefined;
  }

  getName(attribute: string): string {
    const name = this.get(attribute);
    if (name.kind === "variable" && (attribute === "item" || attribute === "key")) return name.name;
    if (name.kind === "constant" && typeof name.value === "string" && /^\w+$/.test(name.value)) return name.value;
    return this.scanner.fail(`"${attribute}" must be a plain name without "$", as in ${attribute}="row".`, this.at);
  }
}
