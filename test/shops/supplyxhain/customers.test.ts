import { describe, expect, test } from "vitest";
import { toFields } from "../../../src/cli/assignments.js";
import { MINUTE } from "../../../src/commerce/time.js";
import { useGateway } from "../../support/gateway.js";
import { item, orderBody, resellerClient } from "./client.js";
import { addVendor, tokenOf } from "./vendor.js";

const gateway = useGateway();

const catalogStatus = async (url, token) => (await resellerClient(url, token).get(`${url()}catalog`)).status;

test("a token is generated unless given, and shown just once", async () => {
  const customers = [{ name: "Acme" }, { name: "Beta", token: "given-by-the-vendor" }];
  const { body } = await gateway.api("POST", "/shops", {
    slug: "b2b",
    driver: "supplyxhain",
    settings: { vendorName: "N", customers },
  });
  expect(body.generatedSecrets).toEqual({ "customers.Acme.token": expect.stringMatching(/^[0-9a-f]{48}$/) });
  expect(body.shopUrl).toMatch(/\/shops\/b2b\/$/);
  const token = body.generatedSecrets["customers.Acme.token"];
  expect(await catalogStatus(() => `${gateway.gateway.url}/shops/b2b/`, token)).toBe(200);

  const later = [
    await gateway.api("GET", "/shops"),
    await gateway.api("PATCH", "/shops/b2b", {}),
    await gateway.api("GET", "/drivers"),
  ];
  expect(later[0].body[0].settings.customers).toMatchObject([{ name: "Acme" }, { name: "Beta" }]);
  expect(JSON.stringify([later, gateway.logs])).not.toMatch(/[0-9a-f]{48}|given-by-the-vendor/);
});

test("an edit keeps the tokens that it leaves out, and orders stay their customer's under any name and token", async () => {
  const { acme, admin, url, ...vendor } = await addVendor(gateway);
  await vendor.export({});
  const statusUrl = await acme.order(orderBody([item("SKU-1")]));
  const edit = async (customers) => (await admin("PATCH", "", { settings: { customers } })).body;

  const grown = await edit([{ name: "Gamma" }, { name: "Acme", discountPercent: 5 }]);
  expect(Object.keys(grown.generatedSecrets)).toEqual(["customers.Gamma.token"]);
  expect([(await acme.get(statusUrl)).status, await catalogStatus(url, tokenOf("Beta"))]).toEqual([200, 401]);

  await edit([{ name: "Acme KG", token: tokenOf("Acme") }]);
  const renewed = await edit([{ ...grown.settings.customers[1], name: "Acme AG", token: null }]);
  const renamed = resellerClient(url, renewed.generatedSecrets["customers.Acme AG.token"]);
  expect([(await acme.get(statusUrl)).status, (await renamed.get(statusUrl)).status]).toEqual([401, 200]);
});

test("a revoked token opens nothing until it is allowed again", async () => {
  const { acme, beta, admin, url } = await addVendor(gateway);
  const revoke = (revoked) =>
    admin("PATCH", "", { settings: { customers: [{ name: "Acme", revoked }, { name: "Beta" }] } });
  await revoke(true);
  await revoke(undefined);
  const refused = { error: "The token is wrong or revoked. Ask the vendor for one." };
  expect([await acme.page(), await acme.quote({}), await acme.order(orderBody([]))]).toEqual([
    refused,
    refused,
    refused,
  ]);
  expect((await beta.page()).items).toEqual([]);
  await revoke(false);
  expect(await catalogStatus(url, tokenOf("Acme"))).toBe(200);
});

test.each([
  [{ customers: [{ name: "A" }, { name: "A" }] }, "settings.customers.1.name: is used twice"],
  [
    {
      customers: [
        { name: "A", token: "same-secret" },
        { name: "B", token: "same-secret" },
      ],
    },
    "settings.customers.1.token: is used twice",
  ],
  [{ customers: [{ name: "A", discountPercent: 100 }] }, "discountPercent: must be a number from 0 to below 100"],
  [{ customers: [{ name: "A", vatId: "ATU12345678" }] }, "vatId: counts only for a reseller who is billed"],
  [{ customers: [{ name: "A", billing: { city: "Köln" } }] }, "billing.street: is required"],
  [{ shipping: [{ name: "DHL", price: -1 }] }, "shipping.0.price"],
  [{ shipping: [{ name: "DHL", price: 1, countries: ["UK"] }] }, "shipping.0.countries.0"],
  [{ reducedTaxRates: { Austria: 10 } }, "reducedTaxRates.Austria"],
])("the settings %j are refused", async (settings, cause) => {
  const { body } = await gateway.api("POST", "/shops", {
    slug: "b2b",
    driver: "supplyxhain",
    settings: { vendorName: "N", ...settings },
  });
  expect(body.error.message).toContain(cause);
  expect(body.error.message).not.toContain("same-secret");
});

test("the command line edits customers and rules by their names", async () => {
  const schema = (await gateway.api("GET", "/drivers")).body.find(({ id }) => id === "supplyxhain").settings;
  const present = {
    customers: [
      { id: "1", name: "Acme" },
      { id: "2", name: "Beta" },
    ],
  };
  const assignments = [
    ["customers.Acme.token", ""],
    ["customers.Beta", ""],
    ["customers.Meier & Co. KG.billing.postcode", "01067"],
    ["customers.Meier & Co. KG.revoked", "true"],
    ["shipping.DHL.countries", "DE,AT"],
    ["reducedTaxRates.AT", "10"],
  ];
  expect(toFields(assignments, schema, present)).toEqual({
    customers: [
      { id: "1", name: "Acme", token: null },
      { name: "Meier & Co. KG", billing: { postcode: "01067" }, revoked: true },
    ],
    shipping: [{ name: "DHL", countries: ["DE", "AT"] }],
    reducedTaxRates: { AT: "10" },
  });
  expect(toFields([["customers", "Acme, Gamma"]], schema, present)).toEqual({
    customers: [{ id: "1", name: "Acme" }, { name: "Gamma" }],
  });
  expect(() => toFields([["customers.Acme.rebate", "5"]], schema, present)).toThrow(
    "ends in none of these fields: id, name",
  );
});

test("the check names what would keep resellers away or cost money", async () => {
  const { admin } = await addVendor(gateway, { acme: { token: "short", erpCustomerNumber: "1" } });
  const causes = [
    "PUBLIC_URL",
    "catalog is empty",
    "Shipping is free",
    "crashes on an order with free shipping",
    "token of Acme is short",
    "Acme has no billing address",
  ];
  expect((await admin("POST", "/check")).body).toEqual({
    ok: true,
    warnings: causes.map((cause) => expect.stringContaining(cause)),
  });
});

test("an unknown shop, a shop without routes and an unknown endpoint answer errors that the client understands", async () => {
  const { url } = await addVendor(gateway);
  const demo = await gateway.addShop({ driver: "demo" });
  for (const address of [
    `${gateway.gateway.url}/shops/none/orders`,
    `${gateway.gateway.url}/shops/${demo.slug}/`,
    `${url()}order`,
  ]) {
    const response = await fetch(address, { method: "POST" });
    expect([response.status, await response.json()]).toEqual([404, { error: expect.any(String) }]);
  }
});

describe("too many requests", () => {
  test("are refused for that customer and kind, until the minute refills", async () => {
    const { acme, beta } = await addVendor(gateway, { requestsPerMinute: 2 });
    const quote = (client) => client.post("quote_url", { shipping: { country: "DE" }, items: [] });
    const answers = [await quote(acme), await quote(acme), await quote(acme), await quote(beta)];
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 429, 200]);
    expect(Number(answers[2].headers.get("retry-after"))).toBeGreaterThan(0);
    expect((await answers[2].json()).error).toContain("More than 2 such requests a minute");
    expect((await acme.page()).items).toEqual([]);
    gateway.clock.advance(MINUTE / 2);
    expect((await quote(acme)).status).toBe(200);
  });

  test("for the catalog are slowed down, so that a sync is never cut short", async () => {
    const { acme } = await addVendor(gateway, { requestsPerMinute: 30 });
    for (let page = 0; page < 31; page++) expect((await acme.page(page)).page).toBe(page);
  });

  test("with wrong tokens never lock out a right one", async () => {
    const { url } = await addVendor(gateway);
    const statuses = [];
    for (let attempt = 0; attempt < 11; attempt++) statuses.push(await catalogStatus(url, "guess"));
    expect([...statuses.slice(-2), await catalogStatus(url, tokenOf("Acme"))]).toEqual([401, 429, 200]);
  });
});
