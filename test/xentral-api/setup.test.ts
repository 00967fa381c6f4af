import { expect, test } from "vitest";
import { signedIn } from "../admin/visitor.js";
import { shopimporter, startServer } from "../cli/process.js";
import { freshDatabase } from "../support/database.js";
import { order } from "../support/orders.js";
import { FakeXentral, TOKEN } from "./fake/xentral.js";
import { STOCKS, useLinkedGateway } from "./linked.js";

const gateway = useLinkedGateway();

test.each([
  ["a wrong token", { token: "wrong" }, {}, /does not accept the token/],
  [
    "a missing scope",
    {},
    { missingScopes: { "GET v3/deliveryNotes": "deliveryNote:read" } },
    /lacks the scope deliveryNote:read/,
  ],
  [
    "no right to read stock",
    {},
    { missingScopes: { [STOCKS]: "productStock:read" } },
    /lacks the scope productStock:read/,
  ],
  ["an unknown project", { project: "SHOP" }, {}, /no project "SHOP". .* one of: STANDARD\./],
  [
    "several projects",
    {},
    {
      projects: [
        { id: "1", keyName: "A" },
        { id: "2", keyName: "B" },
      ],
    },
    /not clear which .* one of: A, B\./,
  ],
  ["an unknown warehouse", { warehouses: ["Keller"] }, {}, /no warehouse "Keller". .*: Hauptlager, Laden\./],
  ["an unknown method", { shippingMethod: "UPS" }, {}, /no method "UPS". Choose one of: versandunternehmen, DHL/],
])("the check names %s", async (_what, settings, fields, error) => {
  const { xentral, admin } = await gateway.addLinkedShop([], settings);
  Object.assign(xentral, fields);
  expect((await admin("POST", "/check")).body).toEqual({
    ok: false,
    side: "xentral",
    error: expect.stringMatching(error),
  });
});

test("the check changes nothing, and warns of what would be missed later", async () => {
  const { xentral, admin } = await gateway.addLinkedShop([], { salesChannelId: 4 }, { feeArticle: "FEE" });
  xentral.missingScopes["GET v1/webhooks"] = "webhook:read";
  expect((await admin("POST", "/check")).body.warnings).toEqual([
    expect.stringMatching(/lacks products .*: FEE\./),
    expect.stringMatching(/lists no stock item/),
    expect.stringMatching(/^Without webhooks.*webhook:read/),
  ]);
  expect(xentral.requests.filter(({ method }) => method !== "GET")).toEqual([]);
});

test("the token is never shown, outlasts an edit, and goes with the link", async () => {
  const { xentral, admin, erp } = await gateway.addLinkedShop([order("1")]);
  const edited = await admin("PATCH", "", { xentral: { url: `${xentral.url}/api/v1/`, lowStock: 3 } });
  expect(edited.body.xentral).toMatchObject({ url: xentral.url, lowStock: 3 });
  expect((await admin("POST", "/check")).body).toEqual({ ok: true, linked: true, warnings: [] });
  expect(JSON.stringify([edited.body, gateway.logs])).not.toContain(TOKEN);
  expect((await admin("PATCH", "", { xentral: null })).body.xentral).toBeUndefined();
  expect((await admin("PATCH", "", { xentral: { url: xentral.url } })).body.error.message).toBe(
    "xentral.token: is required",
  );
  await gateway.pass();
  expect([xentral.salesOrders, await erp.importedIds()]).toEqual([[], ["1"]]);
});

test("the page adds a linked shop, and imports nothing before its check has passed", async () => {
  const xentral = await FakeXentral.start(gateway.clock);
  const browser = await signedIn(gateway);
  xentral.missingScopes["GET v3/deliveryNotes"] = "deliveryNote:read";
  xentral.intercept = async (_request, proceed) => {
    expect((await gateway.gateway.shops.list()).filter((shop) => shop.xentral)).toEqual([]);
    return proceed();
  };
  const entered = { slug: "cloud", "xentral.url": xentral.url };
  const refused = await browser.submit("/admin/add/demo", { ...entered, "xentral.token": TOKEN });
  expect(refused.text).toContain("The link to Xentral does not work. The token lacks the scope deliveryNote:read.");
  expect(refused.html).not.toContain("personal-access-token");

  xentral.missingScopes = {};
  const draft = /name="draft" value="([^"]*)"/.exec(refused.html)[1];
  const added = await browser.submit("/admin/add/demo", { ...entered, draft });
  expect(added.text).toMatch(/The connections to the shop and to Xentral work.*nothing to enter in Xentral/);
  expect(added.text).not.toContain("ImportKey");

  xentral.intercept = (_request, proceed) => proceed();
  expect((await browser.submit("/admin/shops/cloud/settings", { "xentral.lowStock": "2" })).status).toBe(200);
  expect((await gateway.gateway.shops.get("cloud")).xentral).toMatchObject({ token: TOKEN, lowStock: 2 });
  await browser.post("/admin/shops/cloud/xentral/unlink", await browser.form("/admin/shops/cloud/xentral"));
  expect((await browser.get("/admin/shops/cloud/xentral")).text).toContain("ImportKey");
});

test("commands link a shop, a running gateway works for it, and `stock` shows all about a product", async () => {
  const xentral = await FakeXentral.start(() => new Date());
  const batches = [{ quantity: 5, batch: "C-7", bestBeforeDate: "2027-05-01", serialNumbers: [{ number: "001" }] }];
  for (let index = 0; index < 60; index++) xentral.addProduct(`OTHER-${index}`, 1, { isStockItem: false });
  xentral.addProduct("TEE 1/2", 0, {
    stored: [
      { warehouse: "1", location: "1", amount: 30, batches },
      { warehouse: "2", location: "4", amount: 20 },
    ],
    reserved: 10,
    reservations: [{ id: "1", amount: "10.00", reason: "Auftrag AB-7" }],
  });
  const { environment } = await freshDatabase();
  const run = (...args) => shopimporter(environment, ...args);
  await startServer(environment);
  expect((await run("stock", "X")).stderr).toMatch(/No shop is linked/);
  const added = await run(
    "shops",
    "add",
    "cloud",
    "--driver",
    "demo",
    "--xentral",
    `url=${xentral.url}`,
    "--xentral",
    `token=${TOKEN}`,
  );
  expect(added.stdout).toMatch(/^The shop is linked to Xentral/);
  await expect.poll(() => xentral.calls(STOCKS).length, { timeout: 30_000 }).toBeGreaterThan(0);

  const words = async () => (await run("stock", "TEE 1/2")).stdout.replace(/\s+/g, " ");
  const shown = await words();
  for (const part of [
    "Physical 50 Reserved 10 Sellable 40",
    "For cloud 40",
    "Hauptlager 30 Laden 20",
    "Hauptlager Regal 1 30 of which 5 C-7 2027-05-01 001",
    "10 Auftrag AB-7",
  ]) {
    expect(shown).toContain(part);
  }
  xentral.missingScopes["GET v2/warehouses/*/storageLocations/*/items"] = "storageItem:read";
  expect(await words()).toMatch(/Regal 1 30 Laden.*Incomplete: The token lacks the scope storageItem:read/);
  expect(await run("stock", "X")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("no product with the number X"),
  });
  expect((await run("shops", "edit", "cloud", "--unlink")).stdout).toContain("Importer URL");
});
