import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { auftrag, cartOf, csvFile, read, xmlFile } from "./samples.js";

const [XML, CSV] = [xmlFile(auftrag()), csvFile()];
const withHead = (head) => xmlFile(auftrag(head));
const withLines = (...lines) => xmlFile(auftrag({}, lines));

test("a standard order needs no template: prices are net, at 19 %, on invoice", () => {
  expect(cartOf(XML)).toMatchObject({
    onlinebestellnummer: "00123",
    bestelldatum: "2026-12-01",
    ...{ name: "Jörg Weiß-Œhler", strasse: "Müllerstraße 1", plz: "01067", ort: "Dresden", land: "DE" },
    ...{ gesamtsumme: "2938.11", waehrung: "EUR", zahlungsweise: "rechnung", vorabbezahltmarkieren: "0" },
    articlelist: [
      { articleid: "007", name: "Tasse für 5 €", quantity: "2", price_netto: "1234.50000000", steuersatz: "19" },
    ],
  });
  expect(cartOf(XML).autoversand).toBeUndefined();
});

describe("a file as people save it gives the same cart", () => {
  const encodings = Object.entries({ XML, CSV }).flatMap(([format, text]) => [
    [`${format} with a byte-order mark`, `\ufeff${text}`],
    [`${format} with CR LF and Ctrl-Z`, `${text.replaceAll("\n", "\r\n")}\x1a`],
    [`${format} with CR`, text.replaceAll("\n", "\r")],
    [`${format} without a last line break`, text.trimEnd()],
    [`${format} below empty lines`, `\n\n${text}`],
    [`${format} with decomposed umlauts`, text.normalize("NFD")],
    [`${format} in Windows-1252`, iconv.encode(text, "windows-1252")],
    ...["utf-16le", "utf-16be", "utf-32le"].map((name) => [
      `${format} in ${name}`,
      iconv.encode(text, name, { addBOM: true }),
    ]),
    [`${format} in UTF-16 without a mark`, iconv.encode(text, "utf-16le")],
  ]);
  const [header, row] = CSV.split("\n");
  test.each([
    ...encodings,
    ["XML that declares ISO-8859-15", iconv.encode(XML.replace("UTF-8", "ISO-8859-15"), "iso-8859-15")],
    ["XML that declares Latin-1 and has a euro sign", iconv.encode(XML.replace("UTF-8", "ISO-8859-1"), "windows-1252")],
    [
      "XML with CDATA, a namespace and capitals",
      XML.replace("<ort>Dresden</ort>", "<x:ORT xmlns:x='y'> <![CDATA[Dresden]]> </x:ORT>"),
    ],
    ["XML without wrappers", auftrag()],
    ["XML with a decimal comma", withLines({ preis: "1234,50" })],
    ["commas", csvFile([{}], ",")],
    ["commas, and a quoted decimal comma", csvFile([{ preis: '"1234,50"' }], ",")],
    ["tabs", csvFile([{}], "\t")],
    ["a line sep=", `sep=,\n${csvFile([{}], ",")}`],
    ["quotes and spaces around all cells", CSV.replace(/[^;\n]+/g, ' "$&"')],
    ["a delimiter after each row", `${header}\n${row};\n`],
    ["a sum below the rows", `${CSV}Summe;;;;;;;;;2;1234,50 EUR\n`],
    ["a million empty rows at the end", CSV + ";;\n".repeat(1_000_000)],
    ["a header in capitals", `${header.toUpperCase()}\n${row}\n`],
    ["a header without prefixes", CSV.replace(/(beleg|artikel)_/g, "")],
    ["a title, and empty rows", `Bestellungen, Dezember;;;\n;;;\n\n${header}\n;;\n${row}\n\n;;;;\n`],
    ...["1234,5", "1.234,50", "1,234.50", "1 234,50 €", "1'234.500", "EUR 1234.50"].map((preis) => [
      preis,
      csvFile([{ preis }]),
    ]),
    ...["2,00", "2.000", "+2"].map((menge) => [`a quantity of ${menge}`, csvFile([{ menge }])]),
    ...["01.12.2026", "1.12.26", "01.12.2026 00:00", "2026/12/01", "2026-11-30T23:00:00"].map((datum) => [
      datum,
      csvFile([{ datum }]),
    ]),
    ["zeros that a spreadsheet was told to keep", csvFile([{ internet: '="00123"', nummer: "'007" }])],
    ["a postcode that has lost its zero", csvFile([{ plz: "1067" }])],
    ...["de", "Deutschland", "Germany"].map((land) => [land, csvFile([{ land }])]),
  ])("%s", (_what, content) => expect(cartOf(content)).toEqual(cartOf(XML)));
});

test.each([
  ["2012-10-02T00:00:00.000+02:00", "2012-10-02 00:00:00"],
  ["2011-02-01T01:00:44.011Z", "2011-02-01 02:00:44"],
  ["2012-12-12T13:45:00", "2012-12-12 14:45:00"],
  ["2012-12-12 13:45:00 -0500", "2012-12-12 19:45:00"],
  ["2012-12-12 13:45:00", "2012-12-12 13:45:00"],
  ["2010-01-01", "2010-01-01 00:00:00"],
  ["13/02/2026", "2026-02-13 00:00:00"],
  ["02/13/2026", "2026-02-13 00:00:00"],
  ["0000-00-00", "2026-12-24 13:00:00"],
])("the date %s is %s in Berlin", (datum, time) => expect(cartOf(withHead({ datum })).zeitstempel).toBe(time));

test.each([
  ["a rate of the line", withLines({ preis: "10", steuersatz: "7 %" }), {}, "21.40"],
  ["the ERP's -1 for no rate", withLines({ preis: "10", steuersatz: "-1" }), {}, "23.80"],
  ["a rate of the order", xmlFile(auftrag({ steuersatz: "7" }, [{ preis: "10" }])), {}, "21.40"],
  ["the reduced class", withLines({ preis: "10", umsatzsteuer: "Ermäßigt" }), { reducedTaxRate: 5.5 }, "21.10"],
  ["the setting's rate", withLines({ preis: "10" }), { taxRate: "20" }, "24.00"],
  ["gross prices", withLines({ preis: "9.99", menge: "3" }), { prices: "gross" }, "29.97"],
  ["a gross price in the file", withLines({ preis: undefined, bruttopreis: "9.99" }), {}, "19.98"],
  ["a discount in percent", withLines({ preis: "10", rabatt: "12.5" }), {}, "20.83"],
  ["a negative line", withLines({ preis: "10" }, { nummer: "", preis: "-5", menge: "1" }), {}, "17.85"],
  ["a total that is rounded once", withLines(...Array(3).fill({ preis: "0.105", menge: "1" })), {}, "0.37"],
  ["an export", withHead({ ust_befreit: "2", land: "CH" }), {}, "2469.00"],
  ["an EU buyer without a VAT id", withHead({ ust_befreit: "1", land: "AT" }), {}, "2938.11"],
  ["a total that the partner rounded its own way", withHead({ gesamtsumme: "2938.12" }), {}, "2938.12"],
  ["thousands, by the setting", csvFile([{ menge: "1.000", preis: "0,10" }]), { decimalSeparator: "comma" }, "119.00"],
  ["three decimals, by the file's other numbers", csvFile([{ preis: "8,403" }, { preis: "1,5" }]), {}, "23.57"],
])("%s", (_what, content, settings, total) => {
  const { gesamtsumme, autoversand } = cartOf(content, settings);
  expect([gesamtsumme, autoversand]).toEqual([total, undefined]);
});

test("a delivery address counts unless its switch is off", () => {
  const elsewhere = {
    liefername: "Lager Süd",
    lieferstrasse: "Hafen 2",
    lieferplz: "1010",
    lieferort: "Wien",
    lieferland: "AT",
  };
  const switches = ["1", "true", undefined, "0", "false"];
  const towns = switches.map(
    (abweichendelieferadresse) => cartOf(withHead({ ...elsewhere, abweichendelieferadresse })).lieferadresse_ort,
  );
  expect(towns).toEqual(["Wien", "Wien", "Wien", undefined, undefined]);
});

test("further fields reach the cart", () => {
  const head = {
    ansprechpartner: "Frau O'Neil",
    kundennummer: "10001",
    projekt: "B2B",
    ihrebestellnummer: "PO 7",
    lieferdatum: "24.12.2026",
  };
  const payment = {
    zahlungsweise: "PayPal",
    transaktionsnummer: "TX1",
    versandart: "DHL",
    freitext: "Bitte &lt;klingeln&gt;",
  };
  expect(cartOf(withHead({ ...head, ...payment }), { paid: true })).toMatchObject({
    ...{
      anrede: "firma",
      ansprechpartner: "Frau O’Neil",
      kundennummer: "10001",
      subshop: "B2B",
      ihrebestellnummer: "PO 7",
    },
    ...{
      lieferdatum: "2026-12-24",
      zahlungsweise: "paypal",
      vorabbezahltmarkieren: "1",
      lieferung: "DHL",
      freitext: "Bitte ‹klingeln›",
    },
  });
});

test("the rows of an order need not follow each other, or repeat its address", () => {
  const { carts } = read(csvFile([{}, { internet: "2" }, { name: "", ort: "DRESDEN", nummer: "B" }]));
  expect(carts.map(({ auftrag, articlelist }) => [auftrag, ...articlelist.map(({ articleid }) => articleid)])).toEqual([
    ["00123", "007", "B"],
    ["2", "007"],
  ]);
});

test.each([
  ["a line without a price", withLines({ preis: undefined }), "has no price in the file"],
  ["a total that the lines miss", withHead({ gesamtsumme: "2943.01" }), "The lines add up to 2938.11 EUR"],
  ["shipping costs that are no line", withHead({ versandkosten: "4.90" }), "versandkosten is not read"],
  ["a cancelled order", withHead({ status: "storniert" }), "Its status in the file"],
  ["a short postcode without a country", withHead({ plz: "1010", land: undefined }), "lacks a digit"],
  ["a payment that nobody confirms", withHead({ zahlungsweise: "paypal" }), "is not paid"],
])("%s is held", (_what, content, reason) => {
  expect(cartOf(content)).toMatchObject({ autoversand: "0", internebemerkung: expect.stringContaining(reason) });
});

describe("what is wrong or ambiguous is named with its line", () => {
  test.each([
    [{ menge: "1.000", preis: "12,50" }, 'The field menge holds "1.000". That may be a thousands separator.'],
    [{ datum: "01/02/2026" }, 'The field datum holds "01/02/2026". It is not clear which is the day.'],
    [{ datum: "31.02.2026" }, "Write a date such as"],
    [{ datum: "46357" }, "Write a date such as"],
    [{ nummer: "4,00638E+12" }, "A spreadsheet has rounded it."],
    [{ preis: "12,5O" }, "Write a number such as 12.50."],
    [{ preis: "12€50" }, "Write a number such as 12.50."],
    [{ umsatzsteuer: "3,80" }, "Write normal, ermaessigt, befreit or a rate."],
    [{ preis: "1,23,4" }, "Write a number such as 12.50."],
    [{ menge: "" }, "The field menge is missing."],
    [{ menge: "0" }, "It must be above zero."],
    [{ land: "Atlantis" }, "Write a country code"],
    [{ steuersatz: "0,19" }, "Write a percentage"],
    [{ preis: "5 €", waehrung: "CHF" }, "several currencies"],
  ])("%j fails its order alone", (fields, cause) => {
    const { carts, problems } = read(
      csvFile([
        { steuersatz: "", umsatzsteuer: "", waehrung: "" },
        { internet: "2", ...fields },
      ]),
    );
    expect([carts.length, problems]).toEqual([1, [expect.stringContaining(cause)]]);
    expect(problems[0]).toMatch(/^Line 3: /);
  });

  test.each([
    [csvFile([{}, { ort: "Bonn" }]), "Line 3: The field ort differs from the one in line 2."],
    [csvFile([{}, { internet: "" }]), "Line 3: The field internet is missing."],
    [
      csvFile([{ bezeichnung: '"two\nlines"' }, { preis: "12,50" }], ","),
      "Line 4: The row has more cells than the header.",
    ],
    [csvFile([{}, { name: '"Jörg' }]), "Line 3: A quote is not closed."],
    [csvFile([{}, {}]).slice(0, -12), "Line 3: The file ends in the middle of a row."],
    [CSV.replace("beleg_ort", "beleg_name"), "Line 1: The column beleg_name is there twice."],
    ["Order;SKU\n1;A\n", "Line 1: There is no header with the column internet."],
    [iconv.encode(CSV, "cp850"), "Line 2: The text is neither UTF-8 nor Windows-1252."],
    [Buffer.concat([Buffer.from(CSV), iconv.encode("Größe", "windows-1252")]), "Line 2: The text is neither"],
    [Buffer.from("504b03041400", "hex"), "This is a workbook"],
    [" \n", "The file is empty."],
    [`${"\n".repeat(200_000)}${CSV}`, "more than 50000 rows"],
    [`${CSV}${";".repeat(2_000_000)}x`, "more than 500 cells"],
    [withHead({ ort: "A & B" }), "Line 9: An & must be written as &amp;."],
    [XML.replace("</ort>", "</city>"), "Line 9: The XML is not well-formed"],
    ["<orders><order/></orders>", "Line 1: There is no element auftrag."],
    [
      `<!DOCTYPE a [<!ENTITY b SYSTEM "other.txt">]><auftrag>&b;</auftrag>`,
      "Line 1: Entity declarations are not allowed.",
    ],
    [`<!DOCTYPE a SYSTEM "other.dtd"><auftrag>&b;</auftrag>`, "undefined entity"],
    [csvFile(Array.from({ length: 5001 }, (_, internet) => ({ internet }))), "more than 5000 documents"],
    ["<a>".repeat(100_000), "nested more than 32 deep"],
    [`<a>${"<b/>".repeat(250_000)}</a>`, "more than 250000 elements"],
    [`internet;menge\n${"1;1\n".repeat(50_000)}`, "more than 50000 rows"],
  ])("case %# fails the file", (content, cause) => {
    expect(read(content)).toEqual({ carts: [], problems: [expect.stringContaining(cause)] });
  });

  test("another code page is read once it is set", () => {
    expect(cartOf(iconv.encode(CSV, "cp850"), { encoding: "cp850" }).strasse).toBe("Müllerstraße 1");
  });

  test("a setting that the file's own numbers contradict makes no thousands", () => {
    expect(read(csvFile([{ preis: "12.50" }, { preis: "8.403" }]), { decimalSeparator: "comma" }).problems).toEqual([
      expect.stringContaining('"8.403"'),
    ]);
  });

  test("a list without orders is no fault", () => expect(read(xmlFile())).toEqual({ carts: [], problems: [] }));
});

describe("a template", () => {
  const order = (number, sku, quantity, price) =>
    auftrag({ internet: `{${number}}` }, [{ nummer: `{${sku}}`, menge: `{${quantity}}`, preis: `{${price}}` }]);
  const eachRow = (variable, ...fields) => xmlFile(`{foreach ${variable} as $row}`, order(...fields), "{/foreach}");
  const NAMED = eachRow("$csv", "$row->No", "$row->SKU", "$row->{'Qty ordered'}", "$row->Price");

  test.each([
    ["$csv", NAMED, "No;SKU;Qty ordered;Price\n00123;007;2;1234.50\n"],
    [
      "$csv as people save it",
      NAMED,
      '\ufeffOrders of today,,,\r\n\r\nno,sku,QTY ORDERED,price\r\n00123,007,2,"1.234,50"\r\n',
    ],
    ["$object of CSV", NAMED.replace("$csv", "$object"), "No\tSKU\tQty ordered\tPrice\n00123\t007\t2\t1234,50\n"],
    [
      "$csvwithoutheader",
      eachRow("$csvwithoutheader", "$row->col0", "$row->col1", "$row->col2", "$row->col3"),
      "00123;007;2;1234,50\n",
    ],
    ...["$xml", "$object"].map((name) => [
      name,
      eachRow(`${name}->order`, "$row['no']", "$row->item->sku", "$row->item->qty", "$row->item->price"),
      '<orders><order no="00123"><item><sku>007</sku><qty>2</qty><price>1234.50</price></item></order></orders>',
    ]),
    [
      "$original",
      `{$part = "+"|explode:($original|trim)}${xmlFile(order("$part[1]", "$part[2]", "$part[3]", "$part[4]"))}`,
      '"UNB+00123+007+2+1234.50\n',
    ],
  ])("gets %s", (_what, orders, content) => expect(cartOf(content, { templates: { orders } })).toEqual(cartOf(XML)));

  test.each([
    [
      NAMED,
      "No;SKU;Qty ordered;Price\n1;A;1.000;5\n",
      /^Line 15 of the template's output: The field menge holds "1.000"/,
    ],
    [NAMED, 'No;SKU;Qty ordered;Price\n1;"A;1;5\n', /^Line 2: A quote is not closed/],
    ['\n {"The order has no items."|error}', "x", /^Template line 2, column \d+: .*The order has no items/],
  ])("says whether the fault is in the file, in itself or in its output (%#)", (orders, content, problem) => {
    expect(read(content, { templates: { orders } }).problems).toEqual([expect.stringMatching(problem)]);
  });
});
