import { expect, test } from "vitest";
import { KEYS } from "../shops/woocommerce/fake/authentication.js";
import { FakeWooCommerce, htmlPage } from "../shops/woocommerce/fake/shop.js";
import { IMPORT_KEY } from "../support/erp.js";
import { useGateway } from "../support/gateway.js";
import { order } from "../support/orders.js";
import { signedIn } from "./visitor.js";

const gateway = useGateway();

const stored = (slug) => gateway.gateway.shops.get(slug);

const VENDOR = {
  vendorName: 'Nord & "Süd"',
  customers: [
    {
      name: "Acme",
      token: "acme-secret",
      revoked: true,
      discountPercent: "7.5",
      billing: { street: "Weg 1", postcode: "01067", city: "Dresden", country: "DE" },
    },
    { name: "Beta", language: "en" },
  ],
  shipping: [{ name: "DHL", price: "4.90", countries: ["DE", "AT"] }],
  reducedTaxRates: { AT: "10", FR: "5.5" },
  quotePdf: false,
};

async function addWooCommerce(settings = {}, options = {}) {
  const shop = await FakeWooCommerce.start({ clock: gateway.clock, https: true });
  return {
    shop,
    ...(await gateway.addShop({
      driver: "woocommerce",
      settings: { apiUrl: shop.url, ...KEYS.readWrite, ...settings },
      options,
    })),
  };
}

test("settings that are saved untouched stay as they are, and show no secret", async () => {
  const browser = await signedIn(gateway);
  const options = {
    startDate: "2026-01-01T14:30",
    priceDecimals: 0,
    paymentMethods: { a: "bar" },
    flows: { stock: false },
    deductWaitingOrders: true,
  };
  const woo = await addWooCommerce(
    { overwrite: [], vatIdKeys: ["a", "b"], mediaUser: "u", mediaPassword: "media-secret" },
    options,
  );
  const vendor = await gateway.addShop({ driver: "supplyxhain", settings: VENDOR });
  for (const { slug } of [woo, vendor]) {
    const before = await stored(slug);
    const { html, text } = await browser.submit(`/admin/shops/${slug}/settings`);
    expect(text).toContain("Saved.");
    expect(html).not.toMatch(new RegExp(`-secret|${IMPORT_KEY}|${KEYS.readWrite.apiKey}|${KEYS.readWrite.apiUser}`));
    const after = await stored(slug);
    expect([after.settings, after.options, after.revision]).toEqual([before.settings, before.options, 2]);
  }
});

test("entries are added, renamed and removed, and a new token is shown once", async () => {
  const browser = await signedIn(gateway);
  const { slug } = await gateway.addShop({ driver: "supplyxhain", settings: VENDOR });
  const path = `/admin/shops/${slug}/settings`;
  const [acme, beta] = (await stored(slug)).settings.customers;
  const { html } = await browser.submit(path, {
    "settings.customers.0.name": "Acme KG",
    "settings.customers.1.token$reset": "on",
    "settings.customers.2.name": "Gamma",
    "settings.shipping.0$remove": "on",
  });
  const { customers, shipping } = (await stored(slug)).settings;
  expect([customers, shipping]).toMatchObject([[{ ...acme, name: "Acme KG" }, { id: beta.id }, { name: "Gamma" }], []]);
  expect(customers[1].token).not.toBe(beta.token);
  expect(customers.map(({ token }) => html.includes(token))).toEqual([false, true, true]);
  expect((await browser.get(path)).html).not.toContain(customers[2].token);
});

test("a new entry under a removed one's name does not get its token", async () => {
  const { slug } = await gateway.addShop({ driver: "supplyxhain", settings: VENDOR });
  await (await signedIn(gateway)).submit(`/admin/shops/${slug}/settings`, {
    "settings.customers.0$remove": "on",
    "settings.customers.2.name": "Acme",
  });
  expect((await stored(slug)).settings.customers[1]).toMatchObject({
    name: "Acme",
    token: expect.stringMatching(/^[0-9a-f]{48}$/),
  });
});

test("a wrong field is named in place, unfolded and in the page's language, and what was typed stays", async () => {
  const browser = await signedIn(gateway, { "accept-language": "de" });
  const { slug } = await addWooCommerce();
  const { status, html, text } = await browser.submit(`/admin/shops/${slug}/settings`, {
    "options.retentionDays": "bald",
    "settings.trackingNote": "Unterwegs:",
  });
  expect([status, (await stored(slug)).revision]).toEqual([400, 1]);
  expect(text).toContain("Es wurde nichts gespeichert.");
  expect(html).toMatch(/<details open.*name="options.retentionDays"[^>]*aria-invalid="true"[^>]*value="bald"/s);
  expect(/class="error">(.*?)</.exec(html)[1]).toMatch(/Zahl/);
  expect(html).toContain('value="Unterwegs:"');
});

test("an entry without a name is an error, not dropped", async () => {
  const browser = await signedIn(gateway);
  const { slug } = await gateway.addShop({ driver: "supplyxhain", settings: VENDOR });
  const { status, text } = await browser.submit(`/admin/shops/${slug}/settings`, { "settings.shipping.1.price": "9" });
  expect([status, text]).toEqual([400, expect.stringContaining("is required")]);
});

test.each(["settings", "mappings"])("an old page of %s cannot undo a newer edit", async (page) => {
  const browser = await signedIn(gateway);
  const { slug, admin } = await gateway.addMemoryShop();
  const path = `/admin/shops/${slug}/${page}`;
  const old = await browser.form(path);
  await admin("PATCH", "", { options: { retentionDays: 5, paymentMethods: { a: "bar" } } });
  expect((await browser.submit(path, {}, old)).text).toContain("changed in the meantime");
  expect((await stored(slug)).options).toMatchObject({ retentionDays: 5, paymentMethods: { a: "bar" } });
});

test("a shop that is down can be saved anyway, with the secrets of the first try, but not under a taken name", async () => {
  const browser = await signedIn(gateway);
  const { shop, slug } = await addWooCommerce();
  shop.intercept = () => htmlPage(500, "Oops");
  const { apiUser, apiKey } = KEYS.readWrite;
  const fields = { slug: "down", "settings.apiUrl": shop.url, "settings.apiUser": apiUser, "settings.apiKey": apiKey };
  const taken = await browser.submit("/admin/add/woocommerce", { ...fields, slug });
  expect([taken.text, (await stored(slug)).revision]).toEqual([expect.stringContaining("already"), 1]);
  const failed = await browser.submit("/admin/add/woocommerce", fields);
  expect(failed.text).toMatch(/HTTP 500.*Save anyway/);
  const draft = /name="draft" value="(.*?)"/.exec(failed.html)[1];
  await browser.submit("/admin/add/woocommerce", { slug: "down", "settings.apiUrl": shop.url, draft, anyway: "1" });
  expect((await stored("down")).settings).toMatchObject({ apiUser, apiKey });
});

test("replacing key and token shuts out the old ones", async () => {
  const browser = await signedIn(gateway);
  const { slug, erp } = await gateway.addMemoryShop();
  await erp.run();
  const { html, text } = await browser.submit(`/admin/shops/${slug}/xentral`);
  const { importKey, importToken } = await stored(slug);
  expect([html.includes(importKey), html.includes(importToken), importKey === IMPORT_KEY]).toEqual([true, true, false]);
  expect(text).toContain("Waiting for Xentral's first call");
  expect(await erp.call("auth")).toMatch(/^error/);
});

test("methods that were seen in orders are mapped, for the orders that wait too", async () => {
  const browser = await signedIn(gateway);
  const shipping = { method: "flat_rate:3", title: "DHL Paket", pickup: false };
  const net30 = { payment: { method: "net.30", paid: false }, shipping };
  const { slug, erp, admin } = await gateway.addMemoryShop([order("1", net30), order("2", net30), order("3")], {
    paymentMethods: { old: "bar" },
  });
  await erp.count();
  expect((await admin("GET", "/methods")).body).toEqual({
    payment: [
      { key: "net.30", orders: 2, erpType: "net.30" },
      { key: "paypal", orders: 1, erpType: "paypal" },
      { key: "old", orders: 0, mappedTo: "bar", erpType: "bar" },
    ],
    shipping: [{ key: "flat_rate:3", title: "DHL Paket", orders: 2, erpType: "DHL Paket" }],
  });

  const path = `/admin/shops/${slug}/mappings`;
  const map = async (types, changes) => {
    const form = await browser.form(path);
    form.delete("paymentMethods.type");
    for (const type of types) form.append("paymentMethods.type", type);
    return browser.submit(path, { "shippingMethods.type": "DHL", ...changes }, form);
  };
  expect((await map(["it's", "", ""])).text).toContain("may hold letters");
  await map(["rechnung", "", ""], { "flows.shipments": false, deductWaitingOrders: "on" });
  expect((await stored(slug)).options).toMatchObject({
    flows: { shipments: false, stock: true },
    deductWaitingOrders: true,
  });
  expect((await stored(slug)).options.paymentMethods).toEqual({ "net.30": "rechnung" });
  const [cart] = await erp.run();
  expect([cart.zahlungsweise, cart.lieferung, cart.autoversand]).toEqual(["rechnung", "DHL", undefined]);
});

test("a shop is removed only by its name, and with waiting orders only by force", async () => {
  const browser = await signedIn(gateway);
  const { slug, erp } = await gateway.addMemoryShop([order("1")]);
  await erp.count();
  const csrf = (await browser.form(`/admin/shops/${slug}`)).get("csrf");
  const remove = async (fields) =>
    (await browser.post(`/admin/shops/${slug}/settings/remove`, { csrf, ...fields })).status;
  expect([
    await remove({ confirmation: "x", force: "on" }),
    await remove({ confirmation: slug }),
    await remove({ confirmation: slug, force: "on" }),
  ]).toEqual([400, 409, 303]);
  expect(await gateway.gateway.shops.list()).toEqual([]);
});
