import { describe, expect, test } from "vitest";
import { templateInput } from "../../../src/transfer/documents/template-input.js";
import { parseCsv } from "../../../src/transfer/formats/csv.js";
import { auftrag, cartOf, csvFile, read, xmlFile } from "./samples.js";

const withHead = (head) => xmlFile(auftrag(head));
const withLines = (...lines) => xmlFile(auftrag({}, lines));
const failure = (cause) => ({ carts: [], problems: [expect.stringContaining(cause)] });
const heldFor = (reason) => ({ autoversand: "0", internebemerkung: expect.stringContaining(reason) });

describe("no part of an order is imported as the whole", () => {
  test.each([
    ["with other lines", auftrag(), auftrag({}, [{ nummer: "B" }])],
    ["with the same line, as one row per piece gives", auftrag(), auftrag()],
    ["with a fault in the first", auftrag({}, [{ menge: "zwei" }]), auftrag()],
    ["with a fault in the second", auftrag(), auftrag({}, [{ menge: "zwei" }])],
    ["once without its zeros", auftrag(), auftrag({ internet: "123" }, [{ nummer: "B" }])],
  ])("a number that is there twice, %s", (_what, first, second) => {
    const { carts, problems } = read(xmlFile(first, auftrag({ internet: "2" }), second));
    expect(carts.map((cart) => cart.auftrag)).toEqual(["2"]);
    expect(problems.at(-1)).toMatch(/^Line \d+: Order 0*123 is in line 3 too\./);
  });

  test("a row that has only the order's second number", () => {
    const rows = [{ beleg_belegnr: "5" }, { beleg_belegnr: "5", internet: "", nummer: "B" }];
    expect(read(csvFile(rows))).toEqual(failure("Line 3: The field internet is missing."));
    expect(read(csvFile([rows[0], { ...rows[1], beleg_belegnr: "6" }])).carts).toHaveLength(2);
  });

  test("a line or an order within another", () => {
    const inner = "<auftrag_position><nummer>B</nummer><menge>1</menge></auftrag_position>";
    const content = withLines({}).replace("</auftrag_position>", `${inner}$&`);
    expect(read(content)).toEqual(failure("The element auftrag_position stands within another."));
    expect(read(withLines({}).replace("</auftrag>", `${auftrag({ internet: "2" })}$&`))).toEqual(
      failure("The element auftrag stands within another."),
    );
  });
});

describe("a template that finds no order", () => {
  const settings = { templates: { orders: xmlFile("{foreach $object->Order as $order}", auftrag(), "{/foreach}") } };

  test.each([
    "<Orders><order><id>1</id></order></Orders>",
    '<Orders><List><Order id="1"/></List></Orders>',
    "id;sku\n1;A\n",
  ])("fails %j", (content) => expect(read(content, settings)).toEqual(failure("The template made no auftrag")));

  test.each(['<Orders day="1"/>', "<Orders>\n<List/>\n</Orders>", "id;sku\n"])("is right about %j", (content) => {
    expect(read(content, settings)).toEqual({ carts: [], problems: [] });
  });
});

test("a second header may repeat the columns, but not move them", () => {
  const [first, second] = [csvFile(), csvFile([{ internet: "2", name: "Internet" }])];
  const moved = second.replace("artikel_menge;artikel_preis", "artikel_preis;artikel_menge");
  expect(read(first + moved)).toEqual(failure("Line 3: This is a second header"));
  const { carts, problems } = read(first + second.toUpperCase());
  expect([carts.length, problems]).toEqual([2, []]);
});

test.each([
  [withLines({ rabatt: "5 €" }), 'The field rabatt holds "5 €". Write a percentage'],
  [withLines({ umsatzsteuer: "3,80 EUR" }), "Write normal, ermaessigt, befreit or a rate"],
  [withLines({ preis: "-10 %" }), 'The field preis holds "-10 %". Write a number'],
  [withHead({ strasse: "Weg <nr>1</nr>" }), "It has further elements."],
  [withLines({ rabatt: "<prozent>10</prozent>" }), "It has further elements."],
])("a value of another kind fails its order (%#)", (content, cause) => expect(read(content)).toEqual(failure(cause)));

test.each([
  ["a gross price at another rate", withLines({ preis: "10", bruttopreis: "10.70" }), "do not agree"],
  ["a gross price beside a zero", withLines({ preis: "0", bruttopreis: "11.90" }), "do not agree"],
  ["shipping costs within a line", withLines({ versandkosten: "4.90" }), "versandkosten is not read"],
  ["a line's discount as an amount", withLines({ rabattbetrag: "5" }), "rabattbetrag is not read"],
  ["shipping costs in an element", withHead({ versandkosten: "<netto>4.90</netto>" }), "versandkosten is not read"],
  ["an address without a postcode", withHead({ plz: undefined }), "lacks its postcode"],
  ["a delivery address that is only a town", withHead({ lieferplz: "53111", lieferort: "Bonn" }), "lacks its street"],
])("%s is held", (_what, content, reason) => expect(cartOf(content)).toMatchObject(heldFor(reason)));

test("both prices of a line must agree, but for rounding", () => {
  const content = withLines({ preis: "8.40", bruttopreis: "9.99", rabatt: "10" });
  expect(cartOf(content).autoversand).toBeUndefined();
  expect(cartOf(content, { prices: "gross" })).toMatchObject(heldFor("do not agree"));
});

test("short rows below a wide header take no more room than their cells", () => {
  const text = "a;b;c;d\n1;2\n3;4\n";
  expect(templateInput(text, () => parseCsv(text), "").csv).toEqual([
    { a: "1", b: "2" },
    { a: "3", b: "4" },
  ]);
});
