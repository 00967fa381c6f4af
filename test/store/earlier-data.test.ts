import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { startGateway } from "../../src/gateway.js";
import { restoreBackup } from "../../src/runtime/backup-file.js";
import { readConfig } from "../../src/runtime/config.js";
import { FILES_ROOT, partnerIn } from "../shops/files/partner.js";
import { csvFile } from "../shops/files/samples.js";
import { resellerClient } from "../shops/supplyxhain/client.js";
import { tokenOf } from "../shops/supplyxhain/vendor.js";
import { FakeWooCommerce } from "../shops/woocommerce/fake/shop.js";
import { png } from "../support/articles.js";
import { erpClient } from "../support/erp.js";
import { adminCaller } from "../support/spawn.js";
import { FakeXentral } from "../xentral-api/fake/xentral.js";
import { backupFile, newInstallation, storedText, tablesIn } from "./stored-data.js";

// A restore loads the rows into the tables of their day, and then runs every later migration over them.

async function gatewayWith(text) {
  const config = readConfig({ ...(await newInstallation()), LOG_LEVEL: "silent", FILES_ROOT });
  await restoreBackup(config, backupFile(text));
  const writtenAt = Date.parse(JSON.parse(text.split("\n", 1)[0]).createdAt);
  const gateway = await startGateway(config, { role: "command", clock: () => new Date(writtenAt + 60_000) });
  onTestFinished(gateway.stop);
  return { ...gateway, api: adminCaller(() => gateway.url, gateway.adminToken) };
}

test.each(["schema-5", "schema-7"])("every value that %s stored is still there", async (name) => {
  const { url, adminToken } = await gatewayWith(storedText(name));
  const response = await fetch(`${url}/api/backup`, { headers: { authorization: `Bearer ${adminToken}` } });
  // A restore notes its own time there.
  const stored = tablesIn(storedText(name).replaceAll('"restored_at": null', '"restored_at": "any"'));
  const text = gunzipSync(await response.arrayBuffer()).toString();
  expect(tablesIn(text.replace(/"restored_at": "[^"]+"/g, '"restored_at": "any"'))).toMatchObject(stored);
});

test("the gateway goes on with the orders, outbox, catalog and secrets that schema 5 stored", async () => {
  const { url, api, worker, sync } = await gatewayWith(storedText("schema-5"));
  const shop = await FakeWooCommerce.start({ clock: sync.clock });
  for (const id of [1, 2, 3, 4]) shop.addOrder(id);
  shop.addOrder(5, {}, "mixed-tax-round-per-line");
  shop.addProduct("TEE-2");
  await api("PATCH", "/shops/teehaus", { settings: { apiUrl: shop.url } });

  await worker.dispatch();
  await worker.idle();
  expect(shop.notesOf(3).map(({ note }) => note)).toEqual([expect.stringContaining("00340434161094042564")]);
  expect(shop.orders.get(2).status).toBe("cancelled");
  expect(shop.product("TEE-2").stock_quantity).toBe(9);
  expect(shop.product("TASSE-1")).toMatchObject({ name: "Tasse Berlin", stock_quantity: 25 });
  const totals = async (slug) =>
    (await erpClient(() => `${url}/importer/${slug}/`).run()).map((cart) => [cart.auftrag, cart.gesamtsumme]).sort();
  expect(await totals("teehaus")).toEqual([
    ["4-r2", "30.70"],
    ["5", "166.32"],
  ]);
  expect(await api("GET", "/alerts")).toMatchObject({ language: "de" });

  expect(await totals("shop-1")).toEqual([["219963637", "23.80"]]);
  const acme = resellerClient(() => `${url}/shops/shop-1/`, tokenOf("Acme"));
  const [mug] = await acme.sync("category=7");
  expect(mug).toMatchObject({ sku: "MUG", price: 10 });
  const picture = await fetch(url + new URL(mug.pictures[0].url).pathname);
  expect(Buffer.from(await picture.arrayBuffer())).toEqual(png(9));
  expect(await acme.status(`${url}/shops/shop-1/orders/bad0ec811e96148994c407ee1a244058`)).toMatchObject({
    state: "pending",
  });
});

test("the gateway goes on with the link, the files and the deliveries that schema 7 stored", async () => {
  const xentral = await FakeXentral.start(() => new Date());
  const { url, api, dispatchWorker } = await gatewayWith(
    storedText("schema-7").replaceAll("https://example.xentral.biz", xentral.url),
  );
  const [partner, warehouse] = [partnerIn(), partnerIn()];
  await api("PATCH", "/shops/cloud", { xentral: { url: xentral.url } });
  await api("PATCH", "/shops/partner", { settings: { apiUrl: partner.apiUrl } });
  await api("PATCH", "/fulfillers/lager", { settings: { apiUrl: warehouse.apiUrl } });

  partner.drop("again.csv", csvFile());
  expect([await erpClient(() => `${url}/importer/partner/`).importedIds(), partner.list("done")]).toEqual([
    ["2"],
    ["again.csv"],
  ]);

  const deliveries = async () => (await api("GET", "/fulfillers/lager/deliveries")).items.toReversed();
  for (const { number } of await deliveries()) {
    xentral.dispatch(xentral.addSalesOrder({}), {
      id: number.slice(3),
      documentNumber: number,
      lineItems: [xentral.noteLine(xentral.addProduct(number), 1)],
    });
  }
  for (const note of xentral.deliveryNotes) note.createdAt = "2026-12-01T00:00:00+00:00";
  await dispatchWorker.dispatch();
  await dispatchWorker.idle();
  expect((await deliveries()).map(({ state }) => state)).toEqual(["shipped", "handed-over", "held"]);
  expect([xentral.shipments.map(({ tracking }) => tracking.number), warehouse.collect()]).toEqual([["001", "002"], []]);
});
