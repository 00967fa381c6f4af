import { gunzipSync } from "node:zlib";
import { expect } from "vitest";
import { startServer } from "../cli/process.js";
import { resellerClient } from "../shops/supplyxhain/client.js";
import { tablesIn } from "../store/stored-data.js";
import { erpArticle } from "../support/articles.js";
import { freshDatabase } from "../support/database.js";
import { erpClient, IMPORT_KEY, IMPORT_TOKEN } from "../support/erp.js";
import { adminCaller } from "../support/spawn.js";

export const SEED = process.env.FUZZ_SEED ?? "1";
export const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 600);
const HEAP_MEGABYTES = 256;

/** A real process with a vendor's shop. It dies if its heap outgrows the cap. */
export async function cappedGateway() {
  const { environment } = await freshDatabase();
  const nodeFlags = [`--max-old-space-size=${HEAP_MEGABYTES}`];
  const { url, output } = await startServer({ ...environment, LOG_LEVEL: "info", nodeFlags });
  const api = adminCaller(() => url, environment.ADMIN_TOKEN);
  const token = "acme-0123456789abcdefghij";
  await api("POST", "/shops", {
    slug: "shop",
    driver: "supplyxhain",
    settings: { vendorName: "Nordwerk", customers: [{ name: "Acme", token }], requestsPerMinute: 100_000 },
    importKey: IMPORT_KEY,
    importToken: IMPORT_TOKEN,
  });
  const erp = erpClient(() => `${url}/importer/shop/`);
  await erp.call("sendlist", [erpArticle({ nummer: "MUG", anzahl_lager: 1_000_000 })]);
  return {
    url,
    erp,
    acme: resellerClient(() => `${url}/shops/shop/`, token),

    /** What callers have stored, without what the gateway's background work changes. */
    async stored() {
      const headers = { authorization: `Bearer ${environment.ADMIN_TOKEN}` };
      const backup = await (await fetch(`${url}/api/backup`, { headers })).arrayBuffer();
      const tables = tablesIn(gunzipSync(backup).toString());
      const columns = { orders: "updated_at", articles: "received_at", stock_levels: "received_at", images: "hash" };
      return Object.entries(columns).flatMap(([table, column]) =>
        (tables[table] ?? []).map((row) => `${table} ${row.id ?? row.sku} ${row[column]}`).sort(),
      );
    },

    async expectWell() {
      expect(output.stderr.split("\n").filter((line) => /^(?!\{"level":"(info|warn)")./.test(line))).toEqual([]);
      expect((await fetch(`${url}/healthz`)).status).toBe(200);
    },
  };
}
