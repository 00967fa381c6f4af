import { join } from "node:path";
import axe from "axe-core";
import { expect, test } from "vitest";
import { DESKTOP, hasChromium, PHONE, signIn, useBrowser } from "../../admin/browser.js";
import { signedIn } from "../../admin/visitor.js";
import { failNext } from "../../xentral-api/linked.js";
import { useDispatchingGateway } from "../dispatching.js";
import { CREATE, CREDENTIALS } from "./fake.js";
import { CUP_GTIN, withOctopia } from "./warehouse.js";

const gateway = useDispatchingGateway();
const open = useBrowser(gateway);

test("a merchant announces a shipment, and gets its PDF or its refusal", async () => {
  const { octopia, slug } = await withOctopia(gateway);
  const [browser, home] = [await signedIn(gateway), `/admin/fulfillers/${slug}/inbound`];
  const submit = (items) => browser.submit(`${home}/new`, { reference: "W-1", items });
  expect((await browser.get(home)).text).toContain("There is no inbound shipment here.");
  expect(await submit("CUP 1.5")).toMatchObject({ status: 400, text: expect.stringContaining('"CUP 1.5" needs') });
  expect((await submit("")).status).toBe(400);
  octopia.catalog.set(CUP_GTIN, { weight: 2 });
  expect((await submit("CUP 5\r\n\r\nTEA\t2")).text).toMatch(/It is announced.*CUP: the warehouse kept 2 as weight/);
  expect((await submit("TEA;2\nCUP=5")).text).toContain("It was there already");

  const page = `${home}/${octopia.shipments[0].inboundShipmentId}`;
  expect((await browser.get(page)).html).not.toContain("/pdf");
  octopia.accept();
  expect((await browser.get(page)).html).toContain(`${page}/pdf`);
  expect((await browser.get(`${page}/pdf`)).html).toMatch(/^%PDF-/);
  octopia.refuse("<b>Too heavy</b>");
  for (const path of [home, page]) expect((await browser.get(path)).html).toContain("&lt;b&gt;Too heavy");
});

test("the form stays filled after a failure, which it tells in German", async () => {
  const { octopia, slug } = await withOctopia(gateway);
  const browser = await signedIn(gateway, { "accept-language": "de" });
  const submit = (items) => browser.submit(`/admin/fulfillers/${slug}/inbound/new`, { reference: "W-1", items });
  expect((await submit("MUG 1")).text).toMatch(/nichts gesendet\. MUG hat keine GTIN\. MUG hat keine Länge/);
  failNext(octopia, CREATE, () => null);
  const lost = await submit("CUP 5");
  expect(lost.text).toMatch(/Keine Antwort von Octopia.*Vielleicht hat Octopia.*derselben Referenz.*CUP 5/);
  expect(lost.html).toContain('value="W-1"');
  expect((await submit("CUP 5")).text).toMatch(/kann Octopia noch erreichen.*neu gesendet/);
});

test("the settings are saved from their form", async () => {
  const { slug } = await withOctopia(gateway);
  const { text, html } = await (await signedIn(gateway)).submit(`/admin/fulfillers/${slug}/settings`);
  expect(text).toContain("The connection to the fulfiller works.");
  expect(html).not.toContain(CREDENTIALS.apiKey);
});

test.runIf(hasChromium).each([
  ["desktop", { viewport: DESKTOP }],
  ["phone", { viewport: PHONE, locale: "de-DE", colorScheme: "dark" }],
])("the pages fit a %s and pass the checks for accessibility", { timeout: 120_000 }, async (screen, options) => {
  const { octopia, slug, create } = await withOctopia(gateway);
  const received = (await create("2026-W49", { CUP: 1200, TEA: 40 })).body.shipment;
  octopia.accept();
  octopia.receive(1190, 10);
  const refused = (await create("2026-W50")).body.shipment;
  octopia.refuse("The product is classed as hazardous");
  const page = await open(options);
  await signIn(page, gateway.gateway);
  for (const [name, path] of Object.entries({ list: "", new: "/new", one: `/${received.id}`, no: `/${refused.id}` })) {
    expect((await page.goto(`/admin/fulfillers/${slug}/inbound${path}`)).status()).toBe(200);
    const folder = process.env.SCREENSHOTS;
    if (folder) await page.screenshot({ path: join(folder, `${screen}-inbound-${name}.png`), fullPage: true });
    await page.evaluate(axe.source);
    expect(await page.evaluate(async () => (await window.axe.run()).violations.map(({ id }) => id))).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
  }
});
