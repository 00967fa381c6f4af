import { expect, test } from "vitest";
import { toFields } from "../../src/cli/assignments.js";
import { KEYS } from "../shops/woocommerce/fake/authentication.js";
import { FakeWooCommerce } from "../shops/woocommerce/fake/shop.js";
import { freshDatabase } from "../support/database.js";
import { erpClient, IMPORT_KEY, IMPORT_TOKEN } from "../support/erp.js";
import { shopimporter, startServer } from "./process.js";

test("a merchant's day on the command line", { timeout: 240_000 }, async () => {
  const { environment } = await freshDatabase();
  const run = (line) => shopimporter(environment, ...line.split(" "));
  const said = async (line) => (await run(line)).stdout;
  const shop = await FakeWooCommerce.start();
  shop.addOrder(1, {}, "partial-refund");

  // Without a server, commands open the database themselves, and take turns at it.
  const settings = `--set apiUrl=${shop.url} --set apiUser=${KEYS.readWrite.apiUser} --set apiKey=cs_wrong`;
  const [added, drivers] = await Promise.all([
    said(`shops add woo --driver woocommerce ${settings} --import-key ${IMPORT_KEY} --import-token ${IMPORT_TOKEN}`),
    said("drivers"),
  ]);
  expect(added).toMatch(new RegExp(`/importer/woo/\\s+ImportKey\\s+${IMPORT_KEY}`));
  expect(drivers).toMatch(/apiUrl +\(required\)/);

  const server = await startServer(environment);
  expect(await run("shops check woo")).toMatchObject({ code: 1, stdout: expect.stringContaining("secret is wrong") });
  expect(await run("poll woo")).toMatchObject({ code: 1, stderr: expect.stringContaining("secret is wrong") });
  const edited = await said(
    `shops edit woo --set apiKey=${KEYS.readWrite.apiKey} --option paymentMethods.testcard=kreditkarte`,
  );
  expect(edited).toContain('{"testcard":"kreditkarte"}');
  expect(await run("shops check woo")).toMatchObject({ code: 0 });

  expect(JSON.parse(await said("poll woo --acknowledge --json")).carts).toMatchObject([
    { zahlungsweise: "kreditkarte" },
  ]);
  expect(await said("orders list woo --state imported")).toMatch(
    /1 .* 68.55 EUR +imported +Held: 12.90 EUR was refunded/,
  );
  expect(await said("orders resend woo 1")).toContain("as 1-r2");
  expect(await said("orders show woo 1")).toMatch(/waiting.*imported.*resent/s);

  await erpClient(() => `${server.url}/importer/woo/`).stock("UNKNOWN", 1);
  await expect.poll(() => said("outbox list woo"), { timeout: 30_000 }).toMatch(/stock +UNKNOWN +pending .*no product/);
  expect(await said("outbox retry woo")).toMatch(/Entries due now: \d\.\n/);
  expect(await run("shops remove woo")).toMatchObject({ code: 1, stderr: expect.stringContaining("1 orders") });
  await run("shops remove woo --force");
  expect(await said("shops list")).toBe("There are no shops yet.\n");
});

test.each([
  ["integer", "0, 5", [0, 5]],
  ["integer", "1,x,", [1, "x", ""]],
  ["string", "0, 5", ["0", "5"]],
])("a list of the type %s reads %j as %j", (type, text, list) => {
  expect(toFields([["list", text]], { properties: { list: { type: "array", items: { type } } } })).toEqual({ list });
});

test("assignments take the types of their fields", () => {
  const properties = {
    article: { type: "string" },
    days: { type: "integer" },
    statuses: { type: "array" },
    map: { type: "object" },
  };
  const assignments = [
    ["article", "100"],
    ["days", "30"],
    ["statuses", "a, b"],
    ["map.x.y", "1"],
    ["map.old", ""],
    ["other", ""],
  ];
  expect(toFields(assignments, { properties }, { map: { old: "o", kept: "k" } })).toEqual({
    article: "100",
    days: 30,
    statuses: ["a", "b"],
    map: { kept: "k", "x.y": "1" },
    other: null,
  });
});
