import { randomUUID } from "node:crypto";
import type { FulfillerRegistry } from "../dispatch/registry.js";
import { type HttpClient, HttpError } from "../http/client.js";
import type { Language, Translator } from "../language/translator.js";
import { alertKeys, deleteAlerts, insertAlerts } from "../store/alert-rows.js";
import { releaseLease, takeLease } from "../store/lease-rows.js";
import { lowStockProducts } from "../store/link-product-rows.js";
import { setAsideOrders } from "../store/order-reports.js";
import { RequestError } from "../sync/errors.js";
import type { Shop, SyncContext } from "../sync/shop.js";
import type { ShopRegistry } from "../sync/shop-registry.js";
import { fulfillerTroubles } from "./fulfiller-troubles.js";
import type { Monitor } from "./monitor.js";
import { describeTrouble } from "./trouble-text.js";

/** Longer than a request to the webhook may take. */
const LEASE_SECONDS = 90;
const ITEMS_NAMED = 5;

/** The troubles whose beginning and end are reported. */
const RELIEFS = {
  "erp-silent": "Xentral asks for orders again.",
  "erp-failing": "The link to Xentral works again.",
  "shop-failing": "The shop answers again.",
  "orders-unacknowledged": "Xentral confirms orders again.",
  "outbox-stuck": "The updates that kept failing are gone.",
} as const;

interface Alert {
  event: string;
  state: "raised" | "resolved";
  text: string;
  shop?: string;
  fulfiller?: string;
  deliveryNotes?: string[];
  orders?: string[];
  skus?: string[];
}

export interface AlertServices {
  sync: SyncContext;
  shops: ShopRegistry;
  fulfillers: FulfillerRegistry;
  monitor: Monitor;
  http: HttpClient;
  translator(language: Language): Translator;
  pagesUrl(): string;
}

/** Tells the merchant's webhook when a trouble begins and when it ends. An alert counts as sent once it is answered. */
export class Alerts {
  readonly #lease = { name: "alerts", holder: randomUUID() };

  constructor(private readonly services: AlertServices) {}

  /** One round over all shops. A webhook that fails ends it, and the next round starts over. */
  async run(): Promise<void> {
    const { sync, shops, monitor, translator } = this.services;
    const { webhookUrl, language } = await monitor.settings();
    if (!webhookUrl || !(await this.#hold())) return;
    try {
      for (const shop of await shops.list()) {
        for await (const alert of this.#news(shop, translator(language))) {
          if (!(await this.#hold())) return;
          await this.#post(webhookUrl, { ...alert, shop: shop.slug, text: `${shop.slug}: ${alert.text}` });
        }
      }
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      sync.log.warn({ err: error }, "cannot send an alert");
    } finally {
      await releaseLease(sync.db, this.#lease);
    }
  }

  async sendTest(): Promise<void> {
    const { webhookUrl, language } = await this.services.monitor.settings();
    if (!webhookUrl) throw new RequestError("conflict", "There is no webhook yet. Enter its address first.");
    const text = this.services.translator(language).t("This is a test. Alerts of the gateway arrive here.");
    await this.#post(webhookUrl, { event: "test", state: "raised", text });
  }

  #hold(): Promise<boolean> {
    return takeLease(this.services.sync.db, this.#lease, LEASE_SECONDS);
  }

  /** Yields what has changed since the last round, and notes each as told when the caller comes back for the next. */
  async *#news(shop: Shop, words: Translator): AsyncIterable<Alert> {
    const { db } = this.services.sync;
    const { status, health } = await this.services.monitor.examine(shop);
    const told = await alertKeys(db, shop.id);
    const present = health.troubles.filter(({ kind }) => kind in RELIEFS);
    for (const trouble of present.filter(({ kind }) => !told.has(kind))) {
      yield { event: trouble.kind, state: "raised", text: describeTrouble(words, trouble, status) };
      await insertAlerts(db, shop.id, [trouble.kind]);
    }
    for (const [event, relief] of Object.entries(RELIEFS)) {
      if (!told.has(event) || present.some(({ kind }) => kind === event)) continue;
      yield {
        event,
        state: "resolved",
        text: words.t(
          shop.options.flows.orders || event === "outbox-stuck" || event === "erp-failing"
            ? relief
            : "Orders are switched off for this shop.",
        ),
      };
      await deleteAlerts(db, shop.id, [event]);
    }

    const setAside = (await setAsideOrders(db, shop.id)).map((order) => [`order/${order.id}`, order] as const);
    yield* this.#oncePerItem(shop, told, "order/", new Map(setAside), (orders) => ({
      event: "orders-set-aside",
      state: "raised",
      text: [
        words.t("Orders that cannot go to Xentral as they are: {count}.", { count: orders.length }),
        ...orders.slice(0, ITEMS_NAMED).map(({ number, reason }) => `${number}: ${words.message(reason ?? "")}`),
      ].join("\n"),
      orders: orders.map(({ number }) => number),
    }));

    const limit = shop.xentral?.lowStock;
    const low = limit === undefined ? [] : await lowStockProducts(db, shop.id, limit);
    yield* this.#oncePerItem(
      shop,
      told,
      "stock/",
      new Map(low.map((product) => [`stock/${product.sku}`, product])),
      (products) => ({
        event: "stock-low",
        state: "raised",
        text: [
          words.t("Products that are running low: {count}.", { count: products.length }),
          ...products.slice(0, ITEMS_NAMED).map(({ sku, quantity }) => `${sku}: ${quantity}`),
        ].join("\n"),
        skus: products.map(({ sku }) => sku),
      }),
    );

    const { sync, fulfillers, monitor } = this.services;
    for (const fulfiller of (await fulfillers.list()).filter(({ options }) => options.shop === shop.slug)) {
      const { failure, waiting } = await fulfillerTroubles(sync, fulfiller, await monitor.settings());
      const about = { state: "raised", fulfiller: fulfiller.slug } as const;
      const prefix = `fulfiller/${fulfiller.id}/`;
      yield* this.#oncePerItem(
        shop,
        told,
        `${prefix}failing`,
        new Map(failure ? [[`${prefix}failing`, failure]] : []),
        ([cause = ""]) => ({
          ...about,
          event: "fulfiller-failing",
          text: `${words.t("Work for the fulfiller {name} keeps failing.", { name: fulfiller.slug })} ${words.message(cause)}`,
        }),
      );
      const byKey = new Map(waiting.map((row) => [`${prefix}delivery/${row.id}/${row.version}`, row]));
      yield* this.#oncePerItem(shop, told, `${prefix}delivery/`, byKey, (rows) => ({
        ...about,
        event: "deliveries-held",
        text: [
          words.t("Deliveries that wait for a decision: {count}.", { count: rows.length }),
          ...rows.slice(0, ITEMS_NAMED).map(({ number, reason }) => `${number}: ${words.message(reason ?? "")}`),
        ].join("\n"),
        deliveryNotes: rows.map(({ number }) => number),
      }));
    }
  }

  /** One alert for the items that are new, by their keys. One that has gone is told again if it comes back. */
  async *#oncePerItem<Item>(
    shop: Shop,
    told: ReadonlySet<string>,
    prefix: string,
    present: ReadonlyMap<string, Item>,
    alertFor: (items: Item[]) => Alert,
  ): AsyncIterable<Alert> {
    const { db } = this.services.sync;
    await deleteAlerts(
      db,
      shop.id,
      [...told].filter((key) => key.startsWith(prefix) && !present.has(key)),
    );
    const untold = [...present].filter(([key]) => !told.has(key));
    if (untold.length === 0) return;
    yield alertFor(untold.map(([, item]) => item));
    await insertAlerts(
      db,
      shop.id,
      untold.map(([key]) => key),
    );
  }

  async #post(webhookUrl: string, alert: Alert): Promise<void> {
    const { http, sync, pagesUrl } = this.services;
    const url =
      pagesUrl() + (alert.fulfiller ? `fulfillers/${alert.fulfiller}` : alert.shop ? `shops/${alert.shop}` : "");
    // A shop's text must not become a link or a mention in a chat.
    const text = `${alert.text.replaceAll("<", "‹").replaceAll(">", "›")}\n${url}`;
    const body = JSON.stringify({ ...alert, text, url, at: sync.clock() });
    const { status } = await http
      .send(() => ({ method: "POST", url: new URL(webhookUrl), headers: { "content-type": "application/json" }, body }))
      .catch((error: unknown) => {
        throw error instanceof HttpError
          ? new RequestError("conflict", `No answer from the webhook: ${error.message}.`)
          : error;
      });
    if (status < 200 || status > 299)
      throw new RequestError("conflict", `The webhook answered with HTTP ${status}. Check its address.`);
  }
}
