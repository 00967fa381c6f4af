import { setTimeout as sleep } from "node:timers/promises";
import { inBatches } from "../src/commerce/batches.js";
import { withGateway } from "./gateway-process.js";
import { ensure, numbered, percentiles, rounded, secondsFor, timings } from "./measure.js";
import { fakeShop } from "./shops.js";

// The shop costs nothing here, so these are the gateway's own times.

async function withShop(serverUrl, work) {
  const shop = await fakeShop({ costly: false });
  try {
    return await withGateway(serverUrl, async (gateway) => {
      const added = await gateway.addShop("shop", { driver: "woocommerce", settings: shop.settings });
      return { ...(await work({ shop, gateway, ...added })), "peak MB": gateway.peakMemory() };
    });
  } finally {
    shop.close();
  }
}

const summary = (samples) => Object.values(percentiles(samples)).slice(0, 2).join(" / ");

/** Imports one by one, in as many runs as it takes. */
async function importAll(erp, count) {
  const samples = { count: [], getauftrag: [], deleteauftrag: [] };
  const timed = async (name, call) => {
    let answer;
    samples[name].push(
      ...(await timings(1, async () => {
        answer = await call();
      })),
    );
    return answer;
  };
  const imported = new Set();
  for (let runs = 0; imported.size < count; runs++) {
    ensure(runs < 100 && (await erp.call("auth")), "success", "The start of a run");
    for (let left = await timed("count", erp.count); left > 0; left--) {
      const { id } = await timed("getauftrag", erp.next);
      ensure(imported.has(id), false, `Order ${id} was offered again`);
      imported.add(id);
      await timed("deleteauftrag", () => erp.acknowledge(id));
    }
  }
  return samples;
}

async function eachSize(sizes, measure) {
  const rows = {};
  for (const size of process.env.BENCH_SIZES?.split(",").map(Number) ?? sizes) rows[size] = await measure(size);
  return rows;
}

export function orders(serverUrl) {
  return eachSize([1000, 10_000], (count) =>
    withShop(serverUrl, async ({ shop, erp, load, delivered }) => {
      shop.placeOrders(count);
      let samples;
      const seconds = await secondsFor(async () => {
        samples = await importAll(erp, count);
      });
      await delivered();
      const requestsOfPoll = async () => {
        await sleep(1500);
        const before = await load();
        ensure((await erp.run()).length, 0, "Orders");
        return (await load()).requests - before.requests;
      };
      return {
        "first poll s": rounded(samples.count[0] / 1000),
        "ms per order": rounded((seconds * 1000) / count),
        "getauftrag p50 / p95": summary(samples.getauftrag),
        "deleteauftrag p50 / p95": summary(samples.deleteauftrag),
        "requests of the next polls": [await requestsOfPoll(), await requestsOfPoll(), await requestsOfPoll()].join(
          ", ",
        ),
      };
    }),
  );
}

export function stock(serverUrl) {
  return eachSize([10_000, 100_000], (count) =>
    withShop(serverUrl, async ({ shop, erp, delivered }) => {
      const skus = numbered(count, (index) => `SKU-${index}`);
      shop.addProducts(skus);
      const seconds = await secondsFor(async () => {
        for (const batch of inBatches(skus, 100)) {
          ensure(
            await erp.call(
              "sendlistlager",
              batch.map((nummer) => ({ nummer, anzahl_lager: 5 })),
            ),
            1,
            "The answer",
          );
        }
        await delivered();
      });
      const single = await timings(1000, (index) => erp.stock(skus[(index * 7919) % count], 6));
      return { "ms per SKU": rounded((seconds * 1000) / count), "sendlistlager p50 / p95": summary(single) };
    }),
  );
}

/** The old orders have no buyer's data, as after the retention time. */
export function history(serverUrl) {
  if (!serverUrl) return "It needs a server, to write the history by SQL.";
  return eachSize([0, 1_000_000], (size) =>
    withShop(serverUrl, async ({ shop, gateway, erp, delivered }) => {
      shop.placeOrders(300);
      await importAll(erp, 300);
      await gateway.sql(`
        insert into orders (shop_id, shop_order_id, number, reference, state, placed_at, checked_at, imported_at, updated_at, erased_at)
          select 1, 'old-' || n, 'old-' || n, 'old-' || n, 'shipped', at, at, at, at, at
          from generate_series(1, ${size}) n, lateral (select now() - interval '5 years' + n * interval '2 minutes') times (at);
        insert into order_references select shop_id, reference, id from orders where erased_at is not null;
        insert into order_events (order_id, at, type) select id, placed_at, 'shipped' from orders where erased_at is not null;
        analyze; checkpoint`);
      shop.placeOrders(500);
      const samples = await importAll(erp, 500);
      await delivered();
      await sleep(1500);
      const idle = await timings(100, () => erp.run());
      return {
        "getauftrag p50 / p95": summary(samples.getauftrag),
        "deleteauftrag p50 / p95": summary(samples.deleteauftrag),
        "empty poll p50 / p95": summary(idle),
      };
    }),
  );
}
