import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { listOrders } from "../../../src/shops/files/orders.js";
import { sendShipments } from "../../../src/shops/files/send.js";
import { driverContext } from "../../../src/sync/driver-services.js";
import { openPlace } from "../../../src/transfer/places/open-place.js";
import { startServer } from "../../cli/process.js";
import { freshDatabase } from "../../support/database.js";
import { erpClient, IMPORT_KEY, IMPORT_TOKEN } from "../../support/erp.js";
import { adminCaller } from "../../support/spawn.js";
import { FILES_ROOT, partnerIn, useFilesGateway } from "./partner.js";
import { csvFile } from "./samples.js";

const gateway = useFilesGateway();
const numbers = (count) => Array.from({ length: count }, (_, index) => String(1000 + index));
const ordersFile = (list) => csvFile(list.map((internet) => ({ internet })));

/** The driver's view of a shop, in which `before` runs ahead of each step on a file and each transaction. */
async function interrupted(slug, before) {
  const shop = await gateway.gateway.shops.get(slug);
  const context = driverContext(
    gateway.gateway.sync,
    { http: () => {}, publicUrl: () => "", filesRoot: FILES_ROOT },
    shop,
  );
  const watched =
    (name, step) =>
    async (...values) => {
      before(name, values);
      return step(...values);
    };
  const place = openPlace(shop.settings, FILES_ROOT);
  const steps = (files) => new Proxy(files, { get: (_files, name) => watched(name, files[name].bind(files)) });
  return {
    ...context,
    settings: shop.settings,
    transaction: watched("transaction", context.transaction),
    place: { use: (work) => place.use((files) => work(steps(files))) },
  };
}

/** Runs a scenario with a crash before its first step, then before its second, until one comes too late. */
async function atEveryStep(scenario) {
  let crashes = 0;
  for (let crashed = true; crashed; crashes += Number(crashed)) {
    let left = crashes;
    const crash = () => {
      if (left-- <= 0) throw new Error("crashed");
    };
    await scenario(crash);
    crashed = left < 0;
  }
  return crashes;
}

async function drain(pages) {
  for await (const _page of pages);
}

test("a crash before any step of taking files loses and doubles nothing", async () => {
  const crashes = await atEveryStep(async (crash) => {
    const { slug, drop, erp, list } = await gateway.addPartner();
    drop("good.csv", ordersFile(numbers(21)), 1000);
    drop("mixed.csv", csvFile([{ internet: "1" }, { internet: "2", menge: "" }]), 900);
    await drain(listOrders(await interrupted(slug, crash))).catch(({ message }) => expect(message).toBe("crashed"));
    await erp.count();
    expect((await erp.batch(100)).map(({ id }) => id).sort()).toEqual(["1", ...numbers(21)]);
    const left = list("in").filter((name) => !name.startsWith("."));
    expect([left, list("done"), list("failed")]).toEqual([[], ["good.csv"], ["mixed.csv", "mixed.csv.error.txt"]]);
  });
  expect(crashes).toBeGreaterThan(15);
}, 180_000);

test("a new file that arrives under the name of one being read is not moved away unread", async () => {
  const { slug, drop, erp } = await gateway.addPartner();
  drop("orders.csv", ordersFile(["1"]));
  await drain(
    listOrders(await interrupted(slug, (step) => step === "transaction" && drop("orders.csv", ordersFile(["2"])))),
  );
  expect(await erp.importedIds()).toEqual(["1", "2"]);
});

test("a crash before any step of telling a shipment tells it once, although the partner takes each file at once", async () => {
  const shipments = [{ orderId: "1", parcels: [{ trackingNumber: "001" }] }];
  const crashes = await atEveryStep(async (crash) => {
    const { slug, collect } = await gateway.addPartner();
    await sendShipments(await interrupted(slug, crash), shipments).catch(({ message }) =>
      expect(message).toBe("crashed"),
    );
    const early = collect();
    await sendShipments(await interrupted(slug, () => {}), shipments);
    expect([...early, ...collect()]).toHaveLength(1);
  });
  expect(crashes).toBe(3);
});

test("kill -9 in the middle of a file loses and doubles nothing", { timeout: 180_000 }, async () => {
  const database = await freshDatabase();
  const environment = { ...database.environment, FILES_ROOT, LOG_LEVEL: "info" };
  const { apiUrl, drop, list } = partnerIn();
  let server = await startServer(environment);
  const shop = {
    slug: "files",
    driver: "files",
    settings: { apiUrl },
    importKey: IMPORT_KEY,
    importToken: IMPORT_TOKEN,
  };
  await adminCaller(() => server.url, environment.ADMIN_TOKEN)("POST", "/shops", shop);
  const erp = erpClient(() => `${server.url}/importer/files/`);
  drop("orders.csv", ordersFile(numbers(400)));

  const counting = erp.count().catch(() => {});
  while (!server.output.stderr.includes('"order":"1025"')) await sleep(5);
  await server.stop("SIGKILL");
  await counting;
  expect([list("in"), list("done")]).toEqual([[expect.stringMatching(/^orders\.csv\..*reading$/)], []]);

  server = await startServer(environment);
  const imported = [];
  for (let found = []; found.length > 0 || list("in").length > 0 || imported.length === 0; imported.push(...found)) {
    found = await erp.importedIds();
  }
  expect([imported.sort(), list("done")]).toEqual([numbers(400), ["orders.csv"]]);
  await server.stop("SIGTERM");
  await database.drop();
});
