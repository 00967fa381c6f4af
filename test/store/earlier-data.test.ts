import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { startGateway } from "../../src/gateway.js";
import { restoreBackup } from "../../src/runtime/backup-file.js";
import { readConfig } from "../../src/runtime/config.js";
import { resellerClient } from "../shops/supplyxhain/client.js";
import { tokenOf } from "../shops/supplyxhain/vendor.js";
import { FakeWooCommerce } from "../shops/woocommerce/fake/shop.js";
import { png } from "../support/articles.js";
import { erpClient } from "../support/erp.js";
import { adminCaller } from "../support/spawn.js";
import { backupFile, newInstallation, storedText, tablesIn } from "./stored-data.js";

// A restore loads the rows into the tables of their day, and then runs every later migration over them.

async function gatewayWith(text) {
  const config = readConfig({ ...(await newInstallation()), LOG_LEVEL: "silent" });
  await restoreBackup(config, backupFile(text));
  const writtenAt = Date.parse(JSON.parse(text.split("\n", 1)[0]).createdAt);
  const gateway = await startGateway(config, { role: "command", clock: () => new Date(writtenAt + 60_000) });
  onTestFinished(gateway.stop);
  return { ...gateway, api: adminCaller(() => gateway.url, gateway.adminToken) };
}

test("every value that schema 5 stored is still there", async () => {
  const { url, adminToken } = await gatewayWith(storedText("schema-5"));
  const response = await fetch(`${url}/api/backup`, { headers: { authorization: `Bearer ${adminToken}` } });
  expect(tablesIn(gunzipSync(await response.arrayBuffer()).toString())).toMatchObject(tablesIn(storedText("schema-5")));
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
