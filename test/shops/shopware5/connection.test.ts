import { expect, test } from "vitest";
import { toFields } from "../../../src/cli/assignments.js";
import { shopware5 } from "../../../src/shops/shopware5/driver.js";
import { toJsonSchema } from "../../../src/sync/setting-fields.js";
import { connect, connectTo } from "./connect.js";
import { USERS } from "./fake/shop.js";

const parse = (settings) =>
  shopware5.settings.safeParse({ apiUrl: "https://shop.example", ...USERS.admin, ...settings });

test("the check passes, warns of plain HTTP and changes nothing", async () => {
  const { shop, driver } = await connect({ subshops: [2] });
  const order = structuredClone(shop.addOrder());
  expect(await driver.check()).toEqual([expect.stringContaining("plain HTTP")]);
  expect([shop.orders, shop.products]).toEqual([[order], []]);
});

test.each([
  ["a wrong key", { apiKey: "wrong" }, /does not accept the user or the API key/],
  ["a wrong user", { apiUser: "nobody" }, /does not accept the user or the API key/],
  ["missing rights", USERS.reader, /lacks the privilege update on order/],
  ["a mistyped subshop", { subshops: [9] }, /no main shop or subshop with the id 9/],
])("the check names %s", async (_what, settings, message) => {
  await expect((await connect(settings)).driver.check()).rejects.toThrow(message);
});

test("the check names a dropped Authorization header", async () => {
  const { shop, driver } = await connect();
  shop.dropsAuthorization = true;
  await expect(driver.check()).rejects.toThrow(/drops the Authorization header/);
});

test("the check names a wrong address", async () => {
  const { shop } = await connect();
  await expect(connectTo({ apiUrl: `${shop.url}/en`, ...USERS.admin }).driver.check()).rejects.toThrow(
    /HTML page.*Check the address/,
  );
});

test.each([
  ["a key for orders alone", USERS.ordersOnly, {}, /cannot be exported.*read on article/],
  ["an unknown customer group", { customerGroup: "X" }, {}, /no customer group X.*EK, H/],
  ["another time zone", {}, { timeZone: "Europe/London" }, /time zone is not Europe\/London/],
])("the check warns of %s", async (_what, settings, options, message) => {
  const { shop, driver } = await connect(settings, options);
  shop.addOrder();
  expect((await driver.check()).slice(1)).toEqual([expect.stringMatching(message)]);
});

test.each(["/", "/api", "/api/", "/backend/", "/api/orders?limit=1"])(
  "an address that ends in %s is the shop's",
  (tail) => {
    expect(parse({ apiUrl: `https://shop.example/de${tail}` }).data.apiUrl).toBe("https://shop.example/de");
  },
);

test("status ids may come from the command line, but not those of finished orders", () => {
  const typed = (text) => parse(toFields([["importStatuses", text]], toJsonSchema(shopware5.settings)));
  expect(typed("0,5").data.importStatuses).toEqual([0, 5]);
  expect(typed("5,").success).toBe(false);
  for (const settings of [
    { importStatuses: [-1] },
    { importStatuses: [2] },
    { acknowledgedStatus: 4 },
    { shippedStatus: 1 },
  ]) {
    expect(parse(settings).success, JSON.stringify(settings)).toBe(false);
  }
});
