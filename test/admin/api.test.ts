import { expect, test } from "vitest";
import { wireTokens } from "../../src/importer/wire/token.js";
import { erpClient } from "../support/erp.js";
import { useGateway } from "../support/gateway.js";
import { order } from "../support/orders.js";

const gateway = useGateway();
const settings = { apiUrl: "https://shop.example", apiUser: "ck_user", apiKey: "cs_key" };
const woo = { slug: "woo", driver: "woocommerce", settings };

test.each([undefined, "Bearer wrong", "admin-token-for-tests"])(
  "the authorization %s is refused",
  async (authorization) => {
    const response = await fetch(`${gateway.gateway.url}/api/shops`, {
      headers: authorization ? { authorization } : {},
    });
    expect([response.status, (await response.json()).error.code]).toEqual([401, "unauthorized"]);
  },
);

test("drivers are listed with the schema of their settings", async () => {
  const { body } = await gateway.api("GET", "/drivers");
  expect(body.map(({ id }) => id)).toEqual(expect.arrayContaining(["demo", "woocommerce", "supplyxhain", "memory"]));
  expect(body[1].settings).toMatchObject({
    required: ["apiUrl", "apiUser", "apiKey"],
    properties: { apiKey: { secret: true } },
  });
});

test("a new shop gets a key and a token that work, under the public URL", async () => {
  await gateway.gateway.stop();
  gateway.gateway = await gateway.start({}, { PUBLIC_URL: "https://gateway.example/" });
  const { status, body } = await gateway.api("POST", "/shops", { slug: "demo", driver: "demo" });
  expect([status, body]).toEqual([
    201,
    {
      slug: "demo",
      importUrl: "https://gateway.example/importer/demo/",
      importKey: expect.stringMatching(/^[\w-]{32}$/),
      importToken: expect.stringMatching(/^\w{48}$/),
    },
  ]);
  const erp = erpClient(() => `${gateway.gateway.url}/importer/demo/`);
  expect(await erp.call("getauftraegeanzahl", "", wireTokens(body).correct)).toBe(3);
});

test.each([
  [{ ...woo, slug: "My Shop" }, /^slug: may hold/],
  [{ ...woo, driver: "magento" }, /no driver "magento".*woocommerce/],
  [
    { ...woo, settings: { apiUrl: "https://shop.example" } },
    /settings.apiUser: is required; settings.apiKey: is required/,
  ],
  [{ ...woo, settings: { ...settings, apiSecret: "cs_key" } }, /settings: Unrecognized key: "apiSecret"/],
  [{ ...woo, importKey: "ü".repeat(32) }, /importKey: must be exactly 32 bytes/],
  [{ ...woo, options: { timeZone: "Berlin" } }, /options.timeZone: must be a time zone/],
  [{ ...woo, options: { feeArticle: "x'y" } }, /options.feeArticle/],
  [{ ...woo, padding: "x".repeat(2 ** 20) }, /larger than 1 MiB/],
])("bad input %# is named, and nothing is stored", async (input, message) => {
  const { status, body } = await gateway.api("POST", "/shops", input);
  expect([status, body.error.message]).toEqual([400, expect.stringMatching(message)]);
  expect((await gateway.api("GET", "/shops")).body).toEqual([]);
});

test("a slug is taken once", async () => {
  await gateway.api("POST", "/shops", woo);
  expect((await gateway.api("POST", "/shops", woo)).status).toBe(409);
});

test("an edit changes only what it names, and no answer shows a secret", async () => {
  const { body: added } = await gateway.api("POST", "/shops", {
    ...woo,
    options: { feeArticle: "FEE", homeCountry: "AT", startDate: null },
  });
  const changes = { settings: { acknowledgedStatus: "packed" }, options: { feeArticle: null } };
  const { body: edited } = await gateway.api("PATCH", "/shops/woo", changes);
  expect(edited).toMatchObject({
    settings: { apiUrl: settings.apiUrl, acknowledgedStatus: "packed" },
    options: { feeArticle: "GEBUEHR", homeCountry: "AT" },
  });
  expect(await gateway.gateway.shops.get("woo")).toMatchObject({ settings, importKey: added.importKey });
  const shown = JSON.stringify([edited, await gateway.api("GET", "/shops"), await gateway.api("GET", "/shops/woo")]);
  for (const secret of ["ck_user", "cs_key", added.importKey, added.importToken]) expect(shown).not.toContain(secret);
});

test("a replaced token takes effect at once", async () => {
  const { erp, admin } = await gateway.addMemoryShop();
  expect(await erp.call("auth")).toBe("success");
  await admin("PATCH", "", { importToken: "another" });
  expect(await erp.call("auth")).toMatch(/key or token is wrong/);
});

test("a shop with unfinished work is removed only by force", async () => {
  const { erp, admin } = await gateway.addMemoryShop();
  await erp.stock("MUG", 1);
  expect(await admin("DELETE")).toMatchObject({
    status: 409,
    body: { error: { message: expect.stringContaining("1 outbox") } },
  });
  expect([(await admin("DELETE", "?force=true")).status, (await admin("GET")).status]).toEqual([204, 404]);
});

test("orders are paged and filtered, with their holds", async () => {
  const { erp, admin } = await gateway.addMemoryShop([order("1"), order("2"), order("3", { refunded: "1" })]);
  await erp.acknowledge((await erp.next()).id);
  const list = async (query) => (await admin("GET", `/orders?${query}`)).body;
  const first = await list("limit=2");
  expect(first.items).toMatchObject([
    { number: "3", total: "11.90", holds: [expect.stringContaining("refunded")] },
    { number: "2" },
  ]);
  expect(await list(`limit=2&before=${first.next}`)).toMatchObject({ items: [{ number: "1" }], next: null });
  expect((await list("state=imported")).items).toHaveLength(1);
  expect((await list("state=lost")).error.code).toBe("invalid");
});

test("an order that was never listed is looked up in the shop, to say why", async () => {
  const { shop, admin, order: show } = await gateway.addMemoryShop([order("1", { number: "A/1" })]);
  shop.setState("1", "closed");
  expect(await show("A%2F1")).toMatchObject({ state: "not-open", reason: "It is closed in the shop." });
  expect((await admin("GET", "/orders/2")).status).toBe(404);
});

test("a poll shows the carts and leaves no trace, unless it is told to acknowledge", async () => {
  const { erp, admin, order: show } = await gateway.addMemoryShop([order("1"), order("2")]);
  expect((await admin("POST", "/poll")).body).toMatchObject({
    waiting: 2,
    carts: [{ auftrag: "1" }, { auftrag: "2" }],
  });
  expect([(await show("1")).history.length, (await admin("GET")).body.status.lastPollAt]).toEqual([1, null]);
  await admin("POST", "/poll", { limit: 1, acknowledge: true });
  expect(await erp.importedIds()).toEqual(["2"]);
  expect((await admin("GET")).body.status.lastPollAt).not.toBeNull();
});
