import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { parseXml } from "../../../src/transfer/formats/xml.js";
import { erpArticle, erpImage, erpMatrix, png } from "../../support/articles.js";
import { useFilesGateway } from "./partner.js";
import { auftrag, xmlFile } from "./samples.js";

const gateway = useFilesGateway();
const fieldsOf = ({ children }) => Object.fromEntries(children.map(({ name, text }) => [name, text]));
const entriesOf = ({ text }) => parseXml(text).children[0].children[0].children.map(fieldsOf);

async function withOrder(settings) {
  const partner = await gateway.addPartner(settings);
  partner.drop("1.xml", xmlFile(auftrag({ name: "Weiß &amp; Söhne", versandart: "DHL" })));
  await partner.erp.run();
  return partner;
}

test("stock goes out as one standard file, under the partner's numbers", async () => {
  const { erp, collect, admin, list } = await gateway.addPartner();
  await erp.stock("007", 5);
  await erp.stock("A&B", 0, { fremdnummer: "<THEIRS>" });
  await gateway.deliver();
  expect(collect()).toEqual([
    {
      name: expect.stringMatching(/^stock-\d{8}T\d{9}Z-\w{4}\.xml$/),
      text: expect.stringMatching(
        /<response>\s*<xml>\s*<artikel_list>\s*<artikel>\s*<nummer>007<\/nummer>\s*<lagerzahl>5<.*<nummer>&lt;THEIRS&gt;</s,
      ),
    },
  ]);
  await admin("PATCH", "", { settings: { format: "csv" } });
  await erp.stock("007", 4);
  await gateway.deliver();
  expect([collect().map(({ text }) => text), list("out")]).toEqual([["nummer;lagerzahl\r\n007;4\r\n"], []]);
});

test("an article goes out with its price, its variants and pictures that can be fetched", async () => {
  const { erp, collect } = await gateway.addPartner();
  await erp.call("sendlist", [erpMatrix("SHIRT", [[{ Size: "S" }], [{ Size: "M" }]], { Dateien: [erpImage(9)] })]);
  await gateway.deliver();
  const entries = entriesOf(collect()[0]);
  expect(entries).toMatchObject([
    { nummer: "SHIRT", inaktiv: "0" },
    { nummer: "SHIRT-S", variante_von: "SHIRT", optionen: "Size: S", steuersatz: "19" },
    { nummer: "SHIRT-M" },
  ]);
  expect([entries[1].preis, entries[1].bruttopreis].map(Number)).toEqual([20, 23.8]);
  expect(Buffer.from(await (await fetch(entries[0].bilder)).arrayBuffer())).toEqual(png(9));
});

test("text stays text, in XML and in a spreadsheet", async () => {
  const names = ["=1+1", "@SUM(A1)", "-2+3", 'a;"b"', "x,=1+1", "]]> & \u0008<b"];
  const articles = names.map((name_de, index) => erpArticle({ nummer: `A${index}`, name_de }));
  const [xml, csv] = [await gateway.addPartner(), await gateway.addPartner({ format: "csv" })];
  for (const { erp } of [xml, csv]) await erp.call("sendlist", articles);
  await gateway.deliver();
  expect(entriesOf(xml.collect()[0]).map(({ name_de }) => name_de)).toEqual(names.with(5, "]]> & <b"));
  const [{ text }] = csv.collect();
  expect(
    parse(text, { delimiter: ";", columns: true })
      .map(({ name_de }) => name_de)
      .slice(0, 5),
  ).toEqual(["'=1+1", "'@SUM(A1)", "'-2+3", 'a;"b"', "x,=1+1"]);
  expect(text).toContain(';"x,=1+1";');
});

test("each parcel goes out once, although the ERP repeats its report and the partner has taken the file", async () => {
  const { erp, collect } = await withOrder({ format: "csv" });
  const reported = async (...numbers) => {
    await erp.ship("00123", ...numbers);
    await gateway.deliver();
    return collect().map(({ text }) => text);
  };
  const file = (...numbers) =>
    `belegnr;tracking;tracking_link;versandart;internet\r\n${numbers.map((number) => `00123;${number};;DHL;00123\r\n`).join("")}`;
  expect(await reported("001", "002")).toEqual([file("001", "002")]);
  expect(await reported("001", "002")).toEqual([]);
  expect(await reported("001", "002", "003")).toEqual([file("003")]);
});

test("a shipment without a parcel is told too, once", async () => {
  const { erp, collect } = await withOrder();
  for (const expected of [[[{ belegnr: "00123", tracking: "", versandart: "DHL", internet: "00123" }]], []]) {
    await erp.ship("00123");
    await gateway.deliver();
    expect(collect().map(entriesOf)).toEqual(expected);
  }
});

test("a shipment's template gets $beleg and $trackingliste, and may declare its encoding", async () => {
  const shipment = `<?xml version="1.0" encoding="ISO-8859-1"?>
{$beleg->name|escapeXml}|{$beleg->auftrag->datum|date_format:'%d.%m.%Y'}|{$beleg->auftrag[0]->internet}|{foreach from=$beleg->positionen item=p}{$p->menge} {$p->bezeichnung}{/foreach}|{$beleg->versand[0]->tracking}|{$trackingliste|count}`;
  const { erp, list, folder } = await withOrder({ templates: { shipment }, extension: "edi" });
  await erp.ship("00123", "001", "002");
  await gateway.deliver();
  expect(list("out")).toEqual([expect.stringMatching(/^shipment-.*\.edi$/)]);
  expect(readFileSync(join(folder, "out", list("out")[0]), "latin1").split("\n")[1]).toBe(
    "Weiß &amp; Söhne|01.12.2026|00123|2 Tasse für 5 &#8364;|001|2",
  );
});

test("an item that the template fails on fails alone, and goes out once the template is mended", async () => {
  const stock = (check) => `{foreach $artikelliste as $a}${check}{$a->nummer}={$a->lagerzahl} {/foreach}`;
  const { erp, collect, outbox, admin } = await gateway.addPartner({
    templates: { stock: stock('{if !$a->lagerzahl}{"sold out"|error}{/if}') },
  });
  for (const [sku, quantity] of Object.entries({ A: 1, B: 0, C: 3 })) await erp.stock(sku, quantity);
  await gateway.deliver();
  expect(collect().map(({ text }) => text)).toEqual(["A=1 C=3 "]);
  expect(await outbox()).toMatchObject([{ key: "B", state: "failed", lastError: expect.stringContaining("sold out") }]);
  await admin("PATCH", "", { settings: { templates: { stock: stock("") } } });
  await gateway.deliver();
  expect(collect().map(({ text }) => text)).toEqual(["B=0 "]);
});
