import { decodeHTML } from "entities";
import { describe, expect, test } from "vitest";
import { DAY, HOUR, startOfDays } from "../../src/commerce/time.js";
import { TryAgainError } from "../../src/shops/contract.js";
import { erpArticle } from "../support/articles.js";
import { useGateway } from "../support/gateway.js";
import { line, order } from "../support/orders.js";
import { signedIn } from "./visitor.js";

const gateway = useGateway();

const linkTo = (html, pattern) =>
  decodeHTML(new RegExp(`<a [^>]*href="([^"]*)"[^>]*>${pattern}<`).exec(html)?.[1] ?? "");

describe("an order's page says why it is not in Xentral", () => {
  const pageOf = async (number, headers) => {
    const browser = await signedIn(gateway, headers);
    return (await browser.get((await browser.get(`/admin/search?number=${encodeURIComponent(number)}`)).location)).text;
  };

  test.each([
    ["Xentral has never called", {}, {}, /Not in Xentral yet.*Xentral has not called yet/],
    ["orders are off", {}, { flows: { orders: false } }, /orders are switched off/],
    ["it is too young", { placedAt: new Date().toISOString() }, { minimumAgeSeconds: 9000 }, /minimum age/],
    ["it is too old", {}, { startDate: "2026-06-01" }, /a setting leaves it out.*before the start date, 2026-06-01/],
    ["it cannot be read", { currency: "Euro" }, {}, /cannot go as it is.*must be a currency code/],
  ])("when %s", async (_case, fields, options, expected) => {
    await gateway.addMemoryShop([order("7", { number: "A/../7?", ...fields })], options);
    expect(await pageOf("A/../7?")).toMatch(expected);
  });

  test("when it is unpaid in the shop, and so was never listed", async () => {
    const { shop, erp } = await gateway.addMemoryShop([order("7")]);
    shop.setState("7", "closed");
    await erp.run();
    expect(await pageOf(" #7 ")).toMatch(/not open in the shop.*It is closed in the shop/);
  });

  test("when Xentral has stopped, or fetches without confirming", async () => {
    const { erp } = await gateway.addMemoryShop([order("7")]);
    for (let run = 0; run < 3; run++) await erp.batch();
    expect(await pageOf("7")).toMatch(/fetched it, but not confirmed it.*import mode is not “Demo”/);
    gateway.clock.advance(3 * HOUR);
    expect(await pageOf("7")).toContain("Xentral last asked for orders 3 hours ago.");
  });

  test("and why it is held, with the shop's figures beside the cart's, in German too", async () => {
    const { erp } = await gateway.addMemoryShop([
      order("7", { total: "10.00", lines: [line({ sku: undefined, quantity: "2" })] }),
    ]);
    await erp.run();
    expect(await pageOf("7")).toMatch(
      /Automatic shipping is off.*Mug has no SKU.*In the shop Total €10.00.*Mug 2 19 % €11.90.*cart for Xentral Total €10.00.*OHNE-SKU 2 19 % €5.00.*RABATT 1 0 % -€1.90/,
    );
    const german = await pageOf("7", { "accept-language": "de" });
    expect(german).toMatch(/Der Auto-Versand ist aus.*keine SKU.*Summe 10,00 €/);
    expect(german).not.toMatch(/has no SKU|lines add up/);
  });
});

test("a search covers all shops and Xentral's ids, and names a shop that could not be asked", async () => {
  const browser = await signedIn(gateway);
  const [first, second, down] = [
    await gateway.addMemoryShop([order("7")]),
    await gateway.addMemoryShop([order("7")]),
    await gateway.addMemoryShop(),
  ];
  down.shop.failWith(new TryAgainError("It is down."));
  await first.erp.run();
  await first.admin("POST", "/orders/7/resend");
  expect((await browser.get("/admin/search?number=7")).text).toMatch(
    new RegExp(`${down.slug} could not be asked. It is down.*${second.slug}.*${first.slug}`),
  );
  expect((await browser.get("/admin/search?number=7-R2")).text).toContain(`7 ${first.slug}`);
  expect((await browser.get("/admin/search?number=8")).text).toContain("No order with this number");
  expect((await browser.get("/admin/search?number=%00")).status).toBe(400);
});

test("a second click on send again sends no third copy, and no shop's page shows another's order", async () => {
  const browser = await signedIn(gateway);
  const { slug, erp } = await gateway.addMemoryShop([order("7")]);
  await erp.run();
  const { location } = await browser.get("/admin/search?number=7");
  const form = await browser.form(location);
  await browser.post(location, form);
  expect(await erp.importedIds()).toEqual(["7-r2"]);
  expect((await browser.post(location, form)).text).toContain("has changed in the meantime");
  expect(await erp.importedIds()).toEqual([]);
  const other = await gateway.addMemoryShop();
  expect((await browser.get(location.replace(slug, other.slug))).status).toBe(404);
});

test("send again on a page from before the import does not double the order", async () => {
  const browser = await signedIn(gateway);
  const { shop, erp } = await gateway.addMemoryShop([order("7")]);
  shop.setState("7", "closed");
  const { location } = await browser.get("/admin/search?number=7");
  const form = await browser.form(location);
  shop.setState("7", "open");
  expect(await erp.importedIds()).toEqual(["7"]);
  expect([(await browser.post(location, form)).status, await erp.importedIds()]).toEqual([409, []]);
});

test("orders are paged and filtered, and a preview hands none over", async () => {
  const browser = await signedIn(gateway);
  const orders = Array.from({ length: 60 }, (_, index) =>
    order(String(100 + index), index === 3 ? { warnings: ["Odd."] } : {}),
  );
  const { slug, erp, order: record } = await gateway.addMemoryShop(orders);
  const path = `/admin/shops/${slug}/orders`;
  expect((await browser.get(`${path}/preview`)).text).toMatch(/Shown: 20 of 60.*Order 103 · Erika Mustermann Odd\./);
  expect((await record("100")).history.map(({ type }) => type)).toEqual(["waiting"]);
  expect(await erp.count()).toBe(60);

  const numbers = ({ html }) => [...html.matchAll(/orders\/\d+">(\d+)</g)].map(([, number]) => Number(number));
  const first = await browser.get(`${path}?state=waiting`);
  const second = await browser.get(linkTo(first.html, "Next page"));
  expect([numbers(first).length, numbers(first)[0], numbers(second).length, numbers(second).at(-1)]).toEqual([
    50, 159, 10, 100,
  ]);
  expect(linkTo(second.html, "Next page")).toBe("");
  expect(numbers(await browser.get(linkTo(second.html, "Held")))).toEqual([103]);
});

test("the chart counts by the merchant's days", async () => {
  const browser = await signedIn(gateway);
  const [, yesterday, today] = startOfDays(gateway.clock(), 3, "Asia/Tokyo");
  const placed = [today, new Date(today - 1), yesterday, new Date(today - 14 * DAY)];
  const { erp } = await gateway.addMemoryShop(
    placed.map((at, index) => order(String(index), { placedAt: at.toISOString() })),
    { timeZone: "Asia/Tokyo" },
  );
  await erp.run();
  const counts = [.../role="img" aria-label="(.*?)"/.exec((await browser.get("/admin/")).html)[1].matchAll(/: (\d+)/g)];
  expect(counts.map(([, count]) => count).join("")).toBe("00000000000021");
  // The night in which Europe's clocks go back has 25 hours.
  expect(startOfDays(new Date("2026-10-26T12:00Z"), 2, "Europe/Berlin")).toEqual([
    new Date("2026-10-24T22:00Z"),
    new Date("2026-10-25T23:00Z"),
  ]);
});

test("each SKU shows its figure and result, and unknown ones are retried and discarded together", async () => {
  const browser = await signedIn(gateway);
  const { slug, shop, erp, admin } = await gateway.addMemoryShop();
  const answers = {
    GONE: { status: "retry", reason: "No product.", unknownSku: true },
    BAD: { status: "failed", reason: "Refused." },
  };
  shop.resultFor = (_method, { sku }) => answers[sku.split("-")[0]] ?? { status: "done" };
  for (const sku of ["MUG", "GONE-1", "GONE-2", "BAD"]) await erp.stock(sku, 1200);
  await gateway.deliver();
  await erp.stock("MUG", 7);
  const results = async (query = "") =>
    (await admin("GET", `/stock${query}`)).body.items.map(({ sku, result }) => `${sku} ${result}`);
  expect(await results()).toEqual(["BAD failed", "GONE-1 unknown-sku", "GONE-2 unknown-sku", "MUG queued"]);
  expect(await results("?search=gone&limit=1&after=GONE-1")).toEqual(["GONE-2 unknown-sku"]);
  const path = `/admin/shops/${slug}/stock`;
  expect((await browser.get(path)).text).toMatch(
    /GONE-1 1,200 just now Unknown SKU No product.*MUG 7 1,200 just now Queued/,
  );

  const selection = {
    csrf: (await browser.form(path)).get("csrf"),
    kind: "stock",
    unknownSku: "true",
    back: `${path}?filter=unknown`,
  };
  expect((await browser.post(`/admin/shops/${slug}/outbox/discard`, selection)).location).toBe(
    `${path}?filter=unknown&done=discarded`,
  );
  answers.BAD = undefined;
  await browser.post(`/admin/shops/${slug}/outbox/retry`, await browser.form(path));
  await gateway.deliver();
  expect(await results()).toEqual(["BAD delivered", "GONE-1 discarded", "GONE-2 discarded", "MUG delivered"]);
  await erp.stock("GONE-1", 1);
  expect(await results("?filter=undelivered")).toEqual(["GONE-1 queued"]);
});

test("an export's progress counts its own articles only", async () => {
  const browser = await signedIn(gateway);
  const { slug, shop, erp, admin } = await gateway.addMemoryShop();
  const send = (...skus) =>
    erp.call(
      "sendlist",
      skus.map((nummer) => erpArticle({ nummer })),
    );
  await send("OLD");
  gateway.clock.advance(HOUR);
  shop.resultFor = (_method, { sku }) => (sku === "BAD" ? { status: "failed", reason: "No." } : { status: "done" });
  await send("A", "BAD");
  await admin("PATCH", "", { options: { flows: { articles: false } } });
  await send("B", "C");
  expect((await admin("GET", "/articles")).body.latestExport).toMatchObject({ received: 4, delivered: 1, troubled: 1 });
  expect((await browser.get(`/admin/shops/${slug}/articles`)).text).toContain(
    "In the shop: 1 of the 4 that Xentral has sent so far. With a problem: 1.",
  );
});
