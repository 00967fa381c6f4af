import { setTimeout as sleep } from "node:timers/promises";
import { KEYS } from "../shops/woocommerce/fake/authentication.js";
import { FakeWooCommerce } from "../shops/woocommerce/fake/shop.js";
import { erpClient, IMPORT_KEY, IMPORT_TOKEN } from "../support/erp.js";
import { adminCaller } from "../support/spawn.js";
import { diceFor } from "./dice.js";
import { makeFlaky } from "./flaky-shop.js";
import { startFleet } from "./fleet.js";
import { SimulatedErp } from "./simulated-erp.js";

const SKUS = Array.from({ length: 30 }, (_, index) => `SKU-${index}`);
const SETTLE_MS = 150_000;

/**
 * Runs orders, stock and shipments through real gateways under faults, lets all settle, and returns the broken
 * promises with a count of what happened. A `cluster` is crashed too.
 */
export async function simulate({ environment, gateways = 1, cluster, seed, seconds, faults = true }) {
  const happened = {};
  const count = (what) => {
    happened[what] = (happened[what] ?? 0) + 1;
  };
  const fleet = await startFleet(environment, gateways);
  const balancer = diceFor(seed, "balancer");
  const anyGateway = () => balancer.pick(fleet.urls);
  const api = adminCaller(anyGateway, environment.ADMIN_TOKEN);
  const [shop, deadShop] = [await FakeWooCommerce.start(), await FakeWooCommerce.start()];
  for (const [slug, { url }] of Object.entries({ shop, dead: deadShop })) {
    await api("POST", "/shops", {
      slug,
      driver: "woocommerce",
      settings: { apiUrl: url, ...KEYS.readWrite },
      importKey: IMPORT_KEY,
      importToken: IMPORT_TOKEN,
    });
  }
  // Its outbox never moves, and its requests never end.
  deadShop.intercept = () => new Promise(() => {});
  await erpClient(() => `${anyGateway()}/importer/dead/`).stock("SKU-0", 1);

  const erp = new SimulatedErp(() => `${anyGateway()}/importer/shop/`);
  for (const sku of SKUS) watchStock(shop.addProduct(sku, { manage_stock: true }), erp.broken);
  const hanging = diceFor(seed, "hanging");
  // Only a long run has time for the gateway's own time-outs.
  const hangMs = () => (seconds >= 300 && hanging.roll(10) === 0 ? 70_000 : 1000);
  const flakiness = makeFlaky(shop, diceFor(seed, "shop"), { hangMs, count });
  flakiness.calm = !faults;

  const until = performance.now() + seconds * 1000;
  const actor = async (name, pauseMs, act) => {
    for (const dice = diceFor(seed, name); performance.now() < until; await sleep(pauseMs / 2 + dice.roll(pauseMs)))
      await act(dice);
  };
  let blows = 0;
  await Promise.all([
    actor("buyers", 400, () => shop.addOrder(shop.orders.size + 1)),
    actor("import", 400, (dice) => erp.poll(dice.pick([1, 20]))),
    actor("warehouse", 200, (dice) => {
      erp.changeStock(dice.pick(SKUS));
      if (erp.acknowledged.size > 0 && dice.roll(2) === 0) erp.ship(dice.pick([...erp.acknowledged]));
      return erp.report();
    }),
    faults &&
      sleep(4000).then(() =>
        actor("disasters", 5000, async (dice) => {
          if (cluster && blows++ % 2 === 1) {
            await cluster.crash();
            await sleep(dice.roll(seconds >= 300 ? 15_000 : 1500));
            await cluster.start();
            return count("database crash");
          }
          await fleet.killAndRestart(dice.roll(gateways));
          count("kill -9");
        }),
      ),
  ]);

  flakiness.calm = true;
  const unsettled = await settle(erp, api);
  Object.assign(happened, { orders: shop.orders.size, parcels: [...erp.parcels.values()].flat().length });
  return { happened, broken: [...new Set([...fleet.crashes, ...erp.broken, ...unsettled, ...audit(shop, erp)])] };
}

function watchStock(product, broken) {
  let quantity = 0;
  Object.defineProperty(product, "stock_quantity", {
    enumerable: true,
    get: () => quantity,
    set(next) {
      if (next < quantity) broken.push(`${product.sku} went back from ${quantity} to ${next}.`);
      quantity = next;
    },
  });
}

/** Goes on without faults until the gateway says, twice in a row, that it has nothing left to do. */
async function settle(erp, api) {
  const giveUpAt = performance.now() + SETTLE_MS;
  for (let quiet = 0; quiet < 2 && erp.broken.length === 0; await sleep(500)) {
    await erp.report();
    await erp.poll(100);
    // Skips the pauses between retries. What has failed for good stays.
    await api("POST", "/shops/shop/outbox/retry", { state: "pending" });
    const { orders, outbox, lastReadError } = (await api("GET", "/shops/shop")).status;
    quiet = erp.isAnswered && !lastReadError && orders.waiting + outbox.pending === 0 ? quiet + 1 : 0;
    if (performance.now() > giveUpAt)
      return [`It did not settle: ${JSON.stringify({ orders, outbox, lastReadError })}`];
  }
  return [];
}

function* audit(shop, erp) {
  for (const { id, number, meta_data: meta } of shop.orders.values()) {
    if (!erp.references.has(number)) yield `Order ${number} never reached the ERP.`;
    if (!meta.some(({ key }) => key.includes("imported"))) yield `Order ${number} is not acknowledged in the shop.`;
    const told = shop.notesOf(id).flatMap(({ note }) => note.match(/PARCEL-\d+-\d+/g));
    const parcels = erp.parcels.get(number) ?? [];
    if (String(told.sort()) !== String(parcels.toSorted()))
      yield `The buyer of order ${number} was told of [${told}] instead of [${parcels}].`;
    const mails = shop.mails.filter(({ order, kind }) => order === id && kind === "completed").length;
    if (mails !== Math.min(parcels.length, 1)) yield `Order ${number} was completed ${mails} times.`;
  }
  for (const [sku, quantity] of erp.stock) {
    if (shop.product(sku).stock_quantity !== quantity)
      yield `${sku} is ${shop.product(sku).stock_quantity} instead of ${quantity}.`;
  }
}
