import { expect, test } from "vitest";
import { ActionNeededError } from "../../../src/shops/contract.js";
import { shopware6 } from "../../../src/shops/shopware6/driver.js";
import { ARTICLE_PRIVILEGES, DAILY_PRIVILEGES } from "../../../src/shops/shopware6/privileges.js";
import { serve } from "../../support/http-server.js";
import { connect, listAll, times } from "./connect.js";
import { KEYS, VERSIONS } from "./fake/shop.js";

const PLAIN_HTTP = expect.stringContaining("plain HTTP");
const OWN_ROLE = ["integration:read", "acl_role:read"];
const tokenRequests = (shop) => shop.takeRequests().filter((path) => path === "/oauth/token").length;

test.each([
  ["https://shop.example/admin#/sw/dashboard", "https://shop.example"],
  ["https://shop.example/public/api/", "https://shop.example/public"],
  ["https://shop.example/apiary", "https://shop.example/apiary"],
])("takes %s as the address %s", (apiUrl, expected) => {
  expect(shopware6.settings.parse({ apiUrl, ...KEYS }).apiUrl).toBe(expected);
});

test("concurrent calls share one token, which is renewed before its 600 seconds are over", async () => {
  const { shop, clock, driver } = await connect();
  await Promise.all(times(5, () => listAll(driver)));
  clock.advance(500_000);
  await listAll(driver);
  expect(tokenRequests(shop)).toBe(1);
  clock.advance(60_000);
  await listAll(driver);
  expect(shop.takeRequests()).toEqual(["/oauth/token", "/search/order"]);
});

test("a revoked token is renewed once for all calls that it failed", async () => {
  const { shop, driver } = await connect();
  const { id } = shop.addOrder();
  await listAll(driver);
  shop.tokens.clear();
  shop.takeRequests();
  expect(await Promise.all(times(4, async () => (await listAll(driver)).ids))).toEqual(times(4, () => [id]));
  expect(tokenRequests(shop)).toBe(1);
});

test.each(VERSIONS)("the check passes on %s and writes nothing", async (version) => {
  const { shop, driver } = await connect({ salesChannels: ["Storefront"] }, version);
  shop.addOrder();
  expect(await driver.check()).toEqual([PLAIN_HTTP]);
  expect(shop.takeRequests().filter((path) => path.startsWith("/_action"))).toEqual([]);
});

test("the check warns of a version that the driver is not made for", async () => {
  const { driver } = await connect({}, "6.4.20.2");
  expect(await driver.check()).toEqual([PLAIN_HTTP, expect.stringContaining("this is 6.4.20.2")]);
});

test.each([
  ["a wrong secret", { apiKey: "not-the-secret" }, /does not accept the access key ID/],
  ["an id that Shopware answers with HTTP 500", { apiUser: "admin" }, /does not accept the access key ID/],
  ["a mistyped sales channel", { salesChannels: ["Storfront"] }, /no sales channel "Storfront".*Storefront/],
])("the check names %s", async (_what, settings, message) => {
  const error = await (await connect(settings)).driver.check().catch((failure) => failure);
  expect(error).toBeInstanceOf(ActionNeededError);
  expect(error.message).toMatch(message);
});

test("the check tells a wrong address from a wrong key", async () => {
  const { shop, reconnect } = await connect();
  await expect(reconnect({ apiUrl: `${shop.url}/en` }).check()).rejects.toThrow(/HTML page.*Check the address/);
  const apiUrl = await serve((_request, response) => response.writeHead(404).end('{"errors":[{"status":"404"}]}'));
  await expect(reconnect({ apiUrl }).check()).rejects.toThrow(/Admin API is not at this address/);
});

test("the check names a server that drops the Authorization header", async () => {
  const { shop, driver } = await connect();
  shop.intercept = ({ headers }) => delete headers.authorization;
  await expect(driver.check()).rejects.toThrow(/key is right.*Authorization header/);
  expect(tokenRequests(shop)).toBe(2);
});

test("the check names the privileges that the role lacks", async () => {
  const { shop, driver } = await connect();
  const without = (...lacking) =>
    [...OWN_ROLE, ...DAILY_PRIVILEGES, ...ARTICLE_PRIVILEGES].filter((privilege) => !lacking.includes(privilege));
  shop.grantOnly(without("order_delivery:update", "salutation:read"));
  await expect(driver.check()).rejects.toThrow("lacks these privileges: order_delivery:update, salutation:read.");
  shop.grantOnly(without("media:create"));
  expect(await driver.check()).toEqual([PLAIN_HTTP, "Transferring articles needs these privileges too: media:create."]);
  shop.grantOnly(without(...OWN_ROLE));
  expect(await driver.check()).toEqual([PLAIN_HTTP, expect.stringContaining("Only reading orders was checked")]);
  shop.grantOnly(without(...OWN_ROLE, "order_address:read", "locale:read"));
  await expect(driver.check()).rejects.toThrow(/lacks these privileges: order_address:read, locale:read\./);
});

test("a missing privilege fails a whole call, and sets no order aside", async () => {
  const { shop, driver } = await connect();
  const { id } = shop.addOrder();
  shop.grantOnly(DAILY_PRIVILEGES.filter((privilege) => privilege !== "country:read"));
  await expect(driver.readOrders([id])).rejects.toThrow("lacks these privileges: country:read.");
});

test("a low limit on searches is named", async () => {
  const { shop, driver } = await connect();
  shop.maxLimit = 100;
  await expect(driver.check()).rejects.toThrow(/max_limit to 250/);
});
