import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { shopimporter } from "../cli/process.js";
import { partnerIn, useFilesGateway } from "../shops/files/partner.js";
import { DESKTOP, hasChromium, signIn, useBrowser } from "./browser.js";
import { signedIn } from "./visitor.js";

const gateway = useFilesGateway();
const open = useBrowser(gateway);

const [, TEMPLATE] = /```smarty\n(.*?)```/s.exec(
  readFileSync(new URL("../../docs/templates.md", import.meta.url), "utf8"),
);
const SAMPLE = Buffer.from(
  `\ufeff<Orders><Order id="A-7"><Buyer><Name>&lt;script&gt; &amp; Söhne</Name><Street>Weg 1</Street><Zip>10115</Zip><City>Berlin</City></Buyer>
  <Item><Sku>MUG</Sku><Quantity>2</Quantity><Price>10,00</Price></Item></Order></Orders>`,
  "utf16le",
);

test.runIf(hasChromium)("a merchant tries a template on a file, mends it and saves it", async () => {
  const { slug, drop, erp } = await gateway.addPartner();
  const page = await open({ viewport: DESKTOP });
  await signIn(page, gateway.gateway);
  await page.goto(`/admin/shops/${slug}`);
  await page.getByRole("link", { name: "Templates" }).click();
  const press = (name) => page.getByRole("button", { name }).click();

  await page.getByLabel("Template", { exact: true }).fill(TEMPLATE.replace("Name|escapeXml", "Name|escapeXLM"));
  await page.getByLabel("Sample file").setInputFiles({ name: "orders.xml", mimeType: "text/xml", buffer: SAMPLE });
  await press("Try it");
  expect(await page.getByRole("alert").textContent()).toMatch(/^Template line 5, column \d+: .*escapeXLM/);

  await page.getByLabel("Template", { exact: true }).fill(TEMPLATE);
  await press("Try it");
  expect(await page.locator("pre").textContent()).toContain("<name>&lt;script&gt; &amp; Söhne</name>");
  expect(await page.locator("main").textContent()).toContain("€23.80");
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, "template-tried.png"), fullPage: true });

  await press("Save the template");
  await page.getByText("Saved.").waitFor();
  drop("orders.xml", SAMPLE);
  expect(await erp.run()).toMatchObject([{ auftrag: "A-7", name: "‹script› & Söhne", gesamtsumme: "23.80" }]);
});

test("the settings form keeps a template's spaces and line breaks, and takes a change to them alone", async () => {
  const stock = "\n {foreach $artikelliste as $a}{$a->nummer}\n{/foreach} \n";
  const { slug, admin } = await gateway.addPartner({ templates: { stock } });
  const browser = await signedIn(gateway);
  const saved = async (changes) => {
    await browser.submit(`/admin/shops/${slug}/settings`, changes);
    return (await admin("GET")).body.settings.templates;
  };
  expect(await saved()).toEqual({ stock });
  expect(await saved({ "settings.templates.stock": stock.trim() })).toEqual({ stock: stock.trim() });
  expect(await saved({ "settings.templates.stock": " " })).toEqual({});
});

test("a file's fault is shown in German", async () => {
  const { slug, drop, erp } = await gateway.addPartner();
  drop("orders.csv", "internet;menge\n1;zwei\n");
  await erp.run();
  const { text } = await (await signedIn(gateway, { "accept-language": "de" })).get(`/admin/shops/${slug}/orders`);
  expect(text).toContain(
    "Zeile 2: Das Feld menge enthält „zwei“. Erwartet wird eine Zahl wie 12.50. Korrigieren Sie die Datei",
  );
});

test("the command tries a template without a gateway, and fails with the cause", async () => {
  const { folder: cwd, list } = partnerIn();
  writeFileSync(join(cwd, "orders.tpl"), `\ufeff${TEMPLATE}`);
  writeFileSync(join(cwd, "orders.xml"), SAMPLE);
  const run = (...args) => shopimporter({ cwd }, "files", "try", ...args);
  expect(await run("orders.xml", "--template", "orders.tpl", "--set", "prices=gross")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/<internet>A-7<.*Order A-7 of \S+: 20.00 EUR/s),
  });
  expect(await run("orders.xml")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("orders.xml: Line 1: There is no element auftrag."),
  });
  expect((await run("--for", "shipment", "--set", "format=csv")).stdout).toMatch(/^belegnr;tracking;.*\n1001;0034/);
  expect((await run("--for", "articles")).stdout).toContain("<name_de>Tasse &quot;Tee &amp; Zeit&quot;</name_de>");
  expect((await run("--for", "deliveryNote", "--set", "templates.deliveryNote={$beleg->ort}")).stdout).toBe("Berlin\n");
  const tracking =
    "templates.tracking=<lieferschein><belegnr>{$xml->Order['id']}</belegnr><tracking>001</tracking></lieferschein>";
  expect((await run("orders.xml", "--for", "tracking", "--set", tracking)).stdout).toContain("A-7: shipped 001");
  expect(list("")).toEqual(["orders.tpl", "orders.xml"]);
});
