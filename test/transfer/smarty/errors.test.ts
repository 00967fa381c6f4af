import { describe, expect, it } from "vitest";
import { compileTemplate } from "../../../src/transfer/smarty/template.js";
import { errorOf, render } from "./support.js";

describe("an error names line, column and cause", () => {
  it.each([
    ["a\r\nb\n  {$a|shout}", 3, 7, 'no modifier or function "shout"'],
    ['\n{"SELECT 1"|assignsql assign="a"}', 2, 13, "Keep the values in the template"],
    ["x{include file='a'}", 1, 2, "no tag {include}"],
    ["\n{if $a}\nx", 2, 1, "Add {/if}"],
    ["{if $a}\n{/foreach}", 2, 1, "Expected {/if}"],
    ["{if $a}{else}{else}{/if}", 1, 14, "Expected {/if}"],
    ["{/if}", 1, 1, "no open block"],
    ["{$a->delivery date}", 1, 15, 'found "date"'],
    ["{$a + }", 1, 7, "Expected a value"],
    ["{$a", 1, 4, "the template ends"],
    ["{'a}", 1, 2, "no closing '"],
    ['{"a}', 1, 2, 'no closing "'],
    ["a{* b", 1, 2, "comment is never closed"],
    ["{literal}", 1, 1, "Add {/literal}"],
    ["{break}", 1, 1, "no loop"],
    ["{foreach from=$a}{/foreach}", 1, 1, '"item"'],
    ["{$a->b = 1}", 1, 1, "can be assigned to"],
    ["{$a|replace:'x'}", 1, 5, "at least 3"],
    ["{$a|escape:'xml'}", 1, 5, "Use one of html"],
    ["{$a|regex_replace:'/a(?=b)/':''}", 1, 5, "lookaround"],
    ["{$a|regex_replace:'/(a)\\1/':''}", 1, 5, "backreference"],
    ["{$a|regex_replace:'/(/':''}", 1, 5, "cannot be used"],
    ["{$a|regex_replace:'abc':''}", 1, 5, "delimiters"],
  ])("at compile time: %j", (source, line, column, cause) => {
    expect(errorOf(() => compileTemplate(source))).toMatchObject({
      line,
      column,
      problem: expect.stringContaining(cause),
    });
  });

  it.each([
    ["\n{1 / $zero}", 2, 4, "Division by zero"],
    ["{$blank * 2}", 1, 9, "add |default:0"],
    ["a {$order}", 1, 3, "An object is not text"],
    ["{$list * 2}", 1, 8, "not a number"],
    ["{'soon'|date_format}", 1, 9, 'cannot read "soon" as a date'],
    ["{'<a>'|getxml}", 1, 8, "getxml cannot read"],
    ["{1|string_format:'%d %d'}", 1, 4, "no value"],
    ["\n{error}Order {$order->number} is empty{/error}", 2, 1, "Order AB-1 is empty."],
  ])("when rendering: %j", (source, line, column, cause) => {
    expect(errorOf(() => render(source))).toMatchObject({ line, column, problem: expect.stringContaining(cause) });
  });

  it("in one message", () => {
    expect(errorOf(() => render("{'No items'|error}")).message).toBe("Template line 1, column 13: No items.");
  });
});

describe("unlike PHP Smarty", () => {
  it.each([
    ["{$smarty.now|date_format:'%d.%m.%Y %H:%M'}", "04.03.2026 11:20"],
    ["{$order.number} {$order['Order No']}", "AB-1 77"],
    ["{'a]]>b'|cdata}", "<![CDATA[a]]]]><![CDATA[>b]]>"],
    ["{'aü'|substr:0:2}", "a"],
    ["{$xml->{'x:hidden'}}", "1"],
    ["{$a = ['B' => 1]}{$a[$xml->item[1]['sku']]}", "1"],
    ["[{$xml->void|date_format}]", "[]"],
    ["{'05.07.26'|date_format:'%F'}", "2026-07-05"],
    ["{$xml->item->price|number_format:1}", "0.5"],
    ["{if($count)}{++$count}{/if}", "4"],
    ["{$list|implode:','}", "a,b,c"],
  ])("%s gives %s", (source, output) => {
    expect(render(source)).toBe(output);
  });
});
