import { afterAll, afterEach, beforeAll } from "vitest";
import { startGateway } from "../../src/gateway.js";
import { readConfig } from "../../src/runtime/config.js";
import { createLogger } from "../../src/runtime/logger.js";
import { testClock } from "./clock.js";
import { freshDatabase } from "./database.js";
import { erpClient, IMPORT_KEY, IMPORT_TOKEN } from "./erp.js";
import { MemoryShop, memoryDriver } from "./memory-shop.js";

/** A real gateway for this test file. It does no background work, so that tests decide when time passes. */
export function useGateway(options = {}) {
  const memoryShops = new Map();
  const clock = testClock();
  const sleep = async (milliseconds) => clock.advance(milliseconds);
  let database;
  let shopCount = 0;

  const harness = {
    clock,
    logs: [],
    gateway: undefined,
    environment: undefined,

    /** Starts a further gateway on the same database. */
    start(overrides = {}, environment = {}) {
      const log = createLogger("debug", { write: (line) => harness.logs.push(line) });
      const drivers = [memoryDriver(memoryShops)];
      const config = readConfig({ ...harness.environment, PORT: "0", ...environment });
      return startGateway(config, { role: "command", clock, sleep, log, drivers, ...options, ...overrides });
    },

    async restart(overrides) {
      await harness.gateway.stop();
      harness.gateway = await harness.start(overrides);
    },

    async api(method, path, body) {
      const headers = { authorization: `Bearer ${harness.gateway.adminToken}` };
      const response = await fetch(`${harness.gateway.url}/api${path}`, {
        method,
        headers,
        body: JSON.stringify(body),
      });
      return { status: response.status, body: response.status === 204 ? null : await response.json() };
    },

    async addShop(fields) {
      const { slug = `shop-${++shopCount}` } = fields;
      const credentials = { importKey: IMPORT_KEY, importToken: IMPORT_TOKEN };
      await harness.gateway.shops.add({ slug, ...credentials, ...fields });
      const admin = (method, path = "", body = undefined) => harness.api(method, `/shops/${slug}${path}`, body);
      return {
        slug,
        admin,
        erp: erpClient(() => `${harness.gateway.url}/importer/${slug}/`),
        order: async (number) => (await admin("GET", `/orders/${number}`)).body,
        outbox: async () => (await admin("GET", "/outbox?limit=1000")).body.items,
      };
    },

    async addMemoryShop(orders = [], shopOptions = {}) {
      const added = await harness.addShop({ driver: "memory", options: shopOptions });
      memoryShops.set(added.slug, new MemoryShop(orders));
      return { ...added, shop: memoryShops.get(added.slug) };
    },

    /** Lets time pass, then delivers what is due. */
    async deliver(afterMs = 3000) {
      clock.advance(afterMs);
      await harness.gateway.worker.dispatch();
      await harness.gateway.worker.idle();
    },
  };

  beforeAll(async () => {
    database = await freshDatabase();
    harness.environment = database.environment;
    harness.gateway = await harness.start();
  });
  afterEach(async () => {
    const { shops, fulfillers } = harness.gateway;
    for (const fulfiller of await fulfillers.list()) await fulfillers.remove(fulfiller, { force: true });
    for (const shop of await shops.list()) await shops.remove(shop, { force: true });
  });
  afterAll(async () => {
    await harness.gateway.stop();
    await database.drop();
  });
  return harness;
}
