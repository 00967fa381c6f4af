import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FileError } from "../../../src/transfer/file-error.js";
import { parseXml } from "../../../src/transfer/formats/xml.js";
import { compileTemplate, fromXml, TemplateError } from "../../../src/transfer/smarty/template.js";
import { CASES } from "./cases.js";
import { clock, errorOf, render } from "./support.js";

describe("the sandbox", () => {
  it.each(["constructor", "__proto__", "toString", "length", "record", "entries", "anchor"])("hides %s", (key) => {
    const reads = ["$order", "$list", "$name", "$xml", "$count"].map((base) => `{${base}->${key}}{${base}.${key}}`);
    expect(render(`{$${key}}${reads.join("")}`)).toBe("");
  });

  it("treats __proto__ and constructor as ordinary keys", () => {
    const row = JSON.parse('{"__proto__": "a", "constructor": "b"}');
    expect(render("{$row->__proto__}{$row.constructor}{$x.__proto__.y = 'c'}{$x.__proto__.y}", { row })).toBe("abc");
    expect({}.y).toBeUndefined();
  });

  it.each(["{php}1{/php}", "{1|constructor}", "{eval('1')}", "{$a->valueOf()}", "{A::b()}", "{$smarty.env.HOME}"])(
    "refuses %s",
    (source) => {
      expect(() => compileTemplate(source)).toThrow(TemplateError);
    },
  );

  it("changes neither the data nor the next rendering", () => {
    const list = ["a"];
    const template = compileTemplate("{$list[] = 1}{$list|count}{$seen}{$seen = 1}");
    expect([template.render({ list }, clock), template.render({ list }, clock), list]).toEqual(["2", "2", ["a"]]);
  });

  it("reads a variable only when it is used, and lets its FileError through", () => {
    const error = new FileError("This is no CSV.");
    const data = {
      get csv() {
        throw error;
      },
    };
    expect(render("{if 0}{$csv}{/if}{foreach [1] as $csv}{$csv}{/foreach}", data)).toBe("1");
    expect(() => render("{$csv|default:1}", data)).toThrow(error);
  });

  it("answers a damaged template with output or an error that it foresaw", () => {
    const sources = Object.values(CASES)
      .flat()
      .filter((source) => !source.includes("while"));
    const damage = fc.tuple(fc.constantFrom(...sources), fc.nat(), fc.nat(4), fc.constantFrom("", ..."{}$'\"|:-9[(%"));
    for (const [source, place, length, insert] of fc.sample(damage, { seed: 3, numRuns: 1500 })) {
      const at = place % source.length;
      try {
        render(source.slice(0, at) + insert + source.slice(at + length));
      } catch (error) {
        if (!(error instanceof TemplateError) || error.cause) throw error.cause ?? error;
      }
    }
  });
});

describe("the limits", () => {
  it.each([
    ["template size", "x".repeat(262_145), "longer than 262144"],
    ["nested blocks", "{if 1}".repeat(100), "nested more than 64"],
    ["nested expressions", `{${"(".repeat(9000)}`, "nested more than 64"],
    ["nested signs", `{${"!".repeat(9000)}1}`, "nested more than 64"],
    ["operators", `{${"1+".repeat(9000)}1}`, "more than 500 operators"],
    ["endless loops", "{while true}{/while}", "steps"],
    ["work on long text", "{$a = 'x'|str_repeat:9000000}{while true}{$b = $a|strlen}{/while}", "steps"],
    ["output", "{$a = 'x'|str_repeat:1000000}{while true}{$a}{/while}", "16 MiB"],
    ["doubled text", '{$a = "x"}{while true}{$a = "$a$a"}{/while}', "16 MiB"],
    ["repetition", "{'x'|str_repeat:9999999999}", "16 MiB"],
    ["padding", "{'x'|str_pad:9999999999}", "16 MiB"],
    ["a format's width", "{1|string_format:'%9999999999d'}", "16 MiB"],
    ["replacement", "{$a = 'x'|str_repeat:100000}{$a|replace:'x':$a}", "16 MiB"],
    ["a long search", `{$a = 'a'|str_repeat:99999}{$a|str_repeat:40|replace:"{$a}b{$a}":''}`, "steps"],
    ["arrays", "{while true}{$a[] = 1}{/while}", "250000 entries"],
    ["explode", "{explode(',', ','|str_repeat:300000)}", "250000 entries"],
    ["deep values", "{for $i = 1 to 99}{$a = [$a]}{/for}{$a|json_encode}", "nested more than 64"],
    ["pattern length", `{1|regex_replace:'/${"a".repeat(1000)}/':''}`, "longer than 1000"],
    ["pattern size", `{1|regex_replace:'/${"a{999}".repeat(9)}/':''}`, "too complex"],
    ["pattern times text", "{'a'|str_repeat:1000000|regex_replace:'/[ab]{900}c/':''}", "steps"],
  ])("stop %s", (_, source, cause) => {
    expect(errorOf(() => render(source)).problem).toContain(cause);
  });

  it("let a pattern through that would make a backtracking engine hang", () => {
    expect(render("{'a'|str_repeat:5000|cat:'!'|regex_replace:'/(a+)+$/':''|strlen}")).toBe("5001");
  });

  it("let 40 fields of 20,000 rows through", () => {
    const modifiers = ["|escapeXml", "", "|trim|escape", "|string_format:'%.2f'", "|default:'x'"];
    const fields = Array.from({ length: 39 }, (_, n) => `<f>{$row->text${modifiers[n % 5]}}</f>`).join("");
    const rows = Array.from({ length: 20_000 }, (_, n) => ({ text: `${n} & co`, day: `2026-03-${(n % 28) + 1}` }));
    const source = `{foreach $rows as $row}{$seen[] = $row}${fields}{$row->day|date_format:'%d.%m.%Y'}\n{/foreach}`;
    expect(render(source, { rows }).split("\n")).toHaveLength(20_001);
  });

  it("let a counter index 20,000 elements", () => {
    const xml = fromXml(parseXml(`<a>${"<b>x</b>".repeat(20_000)}</a>`));
    expect(render("{$n = 0}{foreach $xml->b as $b}{$xml->b[$n++]}{/foreach}", { xml })).toHaveLength(20_000);
  });
});
