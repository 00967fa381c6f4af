import { mkdtempSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { textIn } from "../../../src/fulfillers/supplyxhain/language.js";
import { shopimporter, startServer } from "../../cli/process.js";
import { freshDatabase } from "../../support/database.js";
import { useDispatchingGateway } from "../dispatching.js";
import { fakeVendor, withFirst } from "./fake-vendor.js";

const gateway = useDispatchingGateway();
const recipient = { name: "Jo", street: "Weg 1", city: "Bonn", country: "DE", email: "jo@example.com" };
const basket = { lines: [{ sku: "MUG", quantity: 3 }], recipient };

async function withoutXentral(settings = {}) {
  const vendor = await fakeVendor();
  return { vendor, ...(await gateway.addFulfiller("supplyxhain", { ...vendor.settings, ...settings })) };
}

test("a text falls back from de_AT to de, de_DE, en and then any", () => {
  const tags = ["de_AT", "de", "de_DE", "de_CH", "en", "en_US", "fr"];
  for (const [index, tag] of tags.entries()) {
    const texts = Object.fromEntries(tags.map((other, at) => [other, at < index ? "" : other]).reverse());
    expect(textIn(texts, "de-at")).toBe(tag);
  }
});

test("the catalog is browsed, searched and paged", async () => {
  const { admin, vendor } = await withoutXentral();
  const page = async (query) => (await admin("GET", `/catalog?${query}`)).body;
  expect(await page("limit=1")).toMatchObject({
    vendor: "Textbook Ltd",
    categories: [{ id: "1", name: "Geschirr", parent: null }],
    items: [{ id: "MUG", name: "Becher", price: "10", stock: "25" }],
    next: 1,
  });
  expect((await page("limit=1&page=1")).items).toMatchObject([{ name: "Tea", stock: null }]);
  expect(await page("category=1&language=en")).toMatchObject({ items: [{ name: "Mug" }], next: null });
  vendor.base = { vendor_name: undefined, vendor: "Launix", categories: [] };
  expect(await page("search=Tea")).toMatchObject({ vendor: "Launix", categories: [], items: [{ id: "77" }] });
});

test("the check orders nothing, warns, and finds a wrong token behind a public catalog", async () => {
  const { admin, vendor } = await withoutXentral({ currency: "CHF" });
  expect((await admin("POST", "/check")).body.warnings.join(" ")).toMatch(/CHF.*billing address.*limit/);
  await admin("PATCH", "", { settings: { apiKey: "wrong" } });
  vendor.answers["/catalog.php"] = () => [200, { items: vendor.articles }];
  expect((await admin("POST", "/check")).body).toMatchObject({ ok: false, error: expect.stringContaining("token") });
  expect(vendor.calls("/order.php")).toEqual([]);
});

test.each([false, true])(
  "with shareContact %s, so is whether the vendor learns the buyer's email",
  async (shareContact) => {
    const { admin, vendor } = await withoutXentral({ shareContact });
    expect((await admin("POST", "/orders", basket)).body.status).toBe("accepted");
    expect(JSON.stringify(vendor.requests).includes(recipient.email)).toBe(shareContact);
  },
);

test("a PDF on another origin is fetched without the token", async () => {
  const [{ admin, vendor }, stranger] = [await withoutXentral(), await fakeVendor()];
  vendor.answers["/quote.php"] = (usual) => [200, { ...usual()[1], pdf_url: `${stranger.origin}/quote.pdf` }];
  stranger.answers["/quote.pdf"] = () => [200, Buffer.from("%PDF-1.7")];
  expect((await admin("POST", "/quotes", { ...basket, pdf: true })).body).toMatchObject({
    quote: { net: "34.90", gross: "41.53", differences: [] },
    files: [{ content: btoa("%PDF-1.7") }],
  });
  expect(stranger.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
});

test("accepted terms hold for no other address", async () => {
  const { admin, vendor } = await withoutXentral({ maxShipping: 0 });
  const acceptTerms = (await admin("POST", "/quotes", basket)).body.quote.terms;
  const elsewhere = { ...basket, acceptTerms, recipient: { ...recipient, city: "Ulm" } };
  expect([(await admin("POST", "/orders", elsewhere)).body.status, vendor.orders]).toEqual(["held", []]);
});

test("buying on the command line", { timeout: 240_000 }, async () => {
  const [{ environment }, vendor] = [await freshDatabase(), await fakeVendor()];
  await startServer(environment);
  const run = (line) => shopimporter(environment, ...line.split(" "));
  const said = async (line) => (await run(line)).stdout;
  const { apiUrl, apiKey } = vendor.settings;
  await run(`fulfillers add nord --driver supplyxhain --set apiUrl=${apiUrl} --set apiKey=${apiKey}`);
  expect(await said("supplier catalog nord Mug --language de_AT")).toMatch(/MUG +Becher +10 +25\n$/);

  vendor.changeQuote = withFirst({ quantity: 2 });
  const goods = "nord MUG=3 77=1 --name Jo --street Weg --city Bonn --country de";
  const directory = mkdtempSync(join(process.env.TEST_SCRATCH, "quotes-"));
  const quote = await said(`supplier quote ${goods} --pdf ${directory}`);
  expect(quote).toMatch(/27.40 EUR net, 32.61 gross.*offers 2 of MUG instead of 3/s);
  expect(readdirSync(directory)).toHaveLength(1);
  expect(await run(`supplier order ${goods}`)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("Nothing was"),
  });

  const accepted = `supplier order ${goods} ${/--accept \w+/.exec(quote)}`;
  vendor.answers["/order.php"] = () => null;
  const lost = await run(accepted);
  expect(lost).toMatchObject({ code: 1, stdout: expect.stringContaining("It is not known whether") });
  vendor.answers = {};
  const [reference] = /http\S+/.exec(await said(`${accepted} ${/--key \S+/.exec(lost.stdout)}`));
  const [first, second, ...others] = vendor.calls("/order.php").map(({ headers }) => headers["idempotency-key"]);
  expect([second, others]).toEqual([first, []]);
  expect(await said(`supplier status nord ${reference}`)).toMatch(/State +pending/);
});
