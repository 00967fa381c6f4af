import { excerpt } from "../errors.js";
import type { Statement } from "../syntax.js";
import { Scanner } from "./scanner.js";
import { stripText } from "./strip.js";
import { type BlockReader, parseTag } from "./tags.js";

const LOOPS: readonly string[] = ["foreach", "for", "while"];

export function parseTemplate(source: string): Statement[] {
  return new TemplateReader(source).readAll();
}

/** Tells text from tags and pairs each block with its end. */
class TemplateReader implements BlockReader {
  readonly scanner: Scanner;
  loopDepth = 0;
  #isStripping = false;
  /** Smarty compiles a tag that prints nothing to `<?php … ?>`, after which PHP drops one newline. */
  #dropsNewline = false;

  constructor(source: string) {
    this.scanner = new Scanner(source);
  }

  readAll(): Statement[] {
    const { body, end, at } = this.#readStatements();
    if (end !== undefined) this.scanner.fail(`{${excerpt(end)}} belongs to no open block.`, at);
    return body;
  }

  readBody(part: string, start: number, dividers: readonly string[] = []): { body: Statement[]; divider?: string } {
    const block = part.replace(/else$/, "") || "if";
    const outerDepth = this.loopDepth;
    if (LOOPS.includes(part)) this.loopDepth++;
    else if (block !== "if" && !LOOPS.includes(block)) this.loopDepth = 0;
    this.#dropsNewline = true;
    const { body, end, at } = this.scanner.nested(() => this.#readStatements());
    this.loopDepth = outerDepth;

    if (end === undefined) return this.scanner.fail(`{${block}} is never closed. Add {/${block}}.`, start);
    if (end !== `/${block}` && !dividers.includes(end)) {
      this.scanner.fail(`Expected {/${block}}, but found {${excerpt(end)}}.`, at);
    }
    if (end !== "elseif") this.scanner.expect(/\s*\}/y, '"}"');
    return end.startsWith("/") ? { body } : { body, divider: end };
  }

  #readStatements(): { body: Statement[]; end?: string; at: number } {
    const { scanner } = this;
    const body: Statement[] = [];
    for (;;) {
      this.#readText(body);
      const at = scanner.offset;
      if (scanner.isAtEnd) return { body, at };
      scanner.startTag();
      const end = scanner.take(/\{(\/\w+|else ?if\b|(?:foreach|for)?else\b)/y);
      if (end) return { body, end: end.replace(" ", ""), at };
      scanner.offset++;
      const instruction = parseTag(this, at);
      body.push({ ...instruction, at });
      this.#dropsNewline = instruction.kind !== "print";
    }
  }

  /** Reads all that is settled at compile time: text, comments, literal, strip and the brace tags. */
  #readText(body: Statement[]): void {
    const { scanner } = this;
    let pending = "";
    const at = scanner.offset;
    const add = (text: string): void => {
      if (text === "") return;
      body.push({ kind: "text", text: this.#dropsNewline ? text.replace(/^\n/, "") : text, at });
      this.#dropsNewline = false;
    };
    for (;;) {
      pending += scanner.take(/(?:[^{]+|\{[\s}])*/y);
      if (scanner.peek(/\{\*/y)) {
        if (!scanner.take(/\{\*.*?\*\}\n?/sy)) scanner.fail("This comment is never closed. Add *}.");
        continue;
      }
      add(this.#isStripping ? stripText(pending) : pending);
      pending = "";
      const tagStart = scanner.offset;
      const tag = scanner.take(/\{(literal|[lr]delim|\/?strip)\s*\}/y);
      if (tag === undefined) return;
      if (tag === "literal") add(this.#readLiteral(tagStart));
      else if (tag.endsWith("delim")) add(tag === "ldelim" ? "{" : "}");
      else this.#isStripping = tag === "strip";
    }
  }

  #readLiteral(at: number): string {
    const { scanner } = this;
    const start = scanner.offset;
    for (let depth = 1; depth > 0; ) {
      const tag = scanner.take(/.*?\{(\/?literal)\s*\}/sy);
      if (!tag) scanner.fail("{literal} is never closed. Add {/literal}.", at);
      depth += tag === "literal" ? 1 : -1;
    }
    return scanner.source.slice(start, scanner.source.lastIndexOf("{", scanner.offset - 1));
  }
}
