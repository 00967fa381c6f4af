import { MINUTE, shift } from "../commerce/time.js";
import { FOR_A_PERSON } from "../dispatch/deliveries.js";
import type { Fulfiller } from "../dispatch/fulfiller.js";
import { fulfillerStatus } from "../dispatch/status.js";
import type { Translator } from "../language/translator.js";
import { listDeliveries } from "../store/delivery-rows.js";
import { lowStockProducts } from "../store/link-product-rows.js";
import { setAsideOrders } from "../store/order-reports.js";
import type { Shop, SyncContext } from "../sync/shop.js";
import type { AlertSettings } from "./alert-settings.js";

const ITEMS_NAMED = 5;
const MOST_DELIVERIES = 1000;

export interface Alert {
  event: string;
  state: "raised" | "resolved";
  text: string;
  shop?: string;
  fulfiller?: string;
  orders?: string[];
  skus?: string[];
  deliveryNotes?: string[];
}

/** Things of one kind, each of which is reported once. */
interface WatchedItems {
  /** What all their keys start with. */
  prefix: string;
  keys: ReadonlySet<string>;
  alertFor(keys: string[]): Alert;
}

interface Watch {
  sync: SyncContext;
  words: Translator;
  settings: AlertSettings;
}

function watched<Item>(
  prefix: string,
  items: Item[],
  keyOf: (item: Item) => string | number,
  alertFor: (items: Item[]) => Omit<Alert, "state">,
): WatchedItems {
  const byKey = new Map(items.map((item) => [prefix + keyOf(item), item]));
  return {
    prefix,
    keys: new Set(byKey.keys()),
    alertFor: (keys) => ({ ...alertFor(keys.flatMap((key) => byKey.get(key) ?? [])), state: "raised" }),
  };
}

function withReasons(
  { message }: Translator,
  heading: string,
  items: { number: string; reason: string | null }[],
): string {
  return [
    heading,
    ...items.slice(0, ITEMS_NAMED).map(({ number, reason }) => `${number}: ${message(reason ?? "")}`),
  ].join("\n");
}

/** What is wrong with single orders, products and deliveries of a shop and its fulfillers. */
export async function* watchedItems(watch: Watch, shop: Shop, fulfillers: Fulfiller[]): AsyncIterable<WatchedItems> {
  const { sync, words } = watch;
  yield watched(
    "order/",
    await setAsideOrders(sync.db, shop.id),
    ({ id }) => id,
    (orders) => ({
      event: "orders-set-aside",
      text: withReasons(
        words,
        words.t("Orders that cannot go to Xentral as they are: {count}.", { count: orders.length }),
        orders,
      ),
      orders: orders.map(({ number }) => number),
    }),
  );

  const limit = shop.xentral?.lowStock;
  const low = limit === undefined ? [] : await lowStockProducts(sync.db, shop.id, limit);
  yield watched(
    "stock/",
    low,
    ({ sku }) => sku,
    (products) => ({
      event: "stock-low",
      text: [
        words.t("Products that are running low: {count}.", { count: products.length }),
        ...products.slice(0, ITEMS_NAMED).map(({ sku, quantity }) => `${sku}: ${quantity}`),
      ].join("\n"),
      skus: products.map(({ sku }) => sku),
    }),
  );

  for (const fulfiller of fulfillers) yield* ofFulfiller(watch, fulfiller);
}

async function* ofFulfiller({ sync, words, settings }: Watch, fulfiller: Fulfiller): AsyncIterable<WatchedItems> {
  const { id, slug } = fulfiller;
  const { failure } = await fulfillerStatus(sync, fulfiller);
  const lasting = failure && failure.since <= shift(sync.clock(), -settings.failingMinutes * MINUTE) ? [failure] : [];
  yield watched(
    `fulfiller/${id}/failing`,
    lasting,
    () => "",
    () => ({
      event: "fulfiller-failing",
      fulfiller: slug,
      text: `${words.t("Work for the fulfiller {name} keeps failing.", { name: slug })} ${words.message(failure?.cause ?? "")}`,
    }),
  );

  const waiting = await listDeliveries(sync.db, id, { states: FOR_A_PERSON, limit: MOST_DELIVERIES });
  yield watched(
    `fulfiller/${id}/delivery/`,
    waiting,
    (row) => `${row.id}/${row.version}`,
    (rows) => ({
      event: "deliveries-held",
      fulfiller: slug,
      text: withReasons(words, words.t("Deliveries that wait for a decision: {count}.", { count: rows.length }), rows),
      deliveryNotes: rows.map(({ number }) => number),
    }),
  );
}
