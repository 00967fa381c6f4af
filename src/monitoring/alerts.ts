import { randomUUID } from "node:crypto";
import type { FulfillerRegistry } from "../dispatch/registry.js";
import { type HttpClient, HttpError } from "../http/client.js";
import type { Language, Translator } from "../language/translator.js";
import { alertKeys, deleteAlerts, insertAlerts } from "../store/alert-rows.js";
import { releaseLease, takeLease } from "../store/lease-rows.js";
import { RequestError } from "../sync/errors.js";
import type { Shop, SyncContext } from "../sync/shop.js";
import type { ShopRegistry } from "../sync/shop-registry.js";
import { type Alert, watchedItems } from "./item-alerts.js";
import type { Monitor } from "./monitor.js";
import { describeTrouble } from "./trouble-text.js";

/** Longer than a request to the webhook may take. */
const LEASE_SECONDS = 90;

/** The troubles whose beginning and end are reported. */
const RELIEFS = {
  "erp-silent": "Xentral asks for orders again.",
  "erp-failing": "The link to Xentral works again.",
  "shop-failing": "The shop answers again.",
  "orders-unacknowledged": "Xentral confirms orders again.",
  "outbox-stuck": "The updates that kept failing are gone.",
} as const;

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

    const { sync, fulfillers, monitor } = this.services;
    const own = (await fulfillers.list()).filter(({ options }) => options.shop === shop.slug);
    for await (const { prefix, keys, alertFor } of watchedItems(
      { sync, words, settings: await monitor.settings() },
      shop,
      own,
    )) {
      // One that has gone is told again if it comes back.
      await deleteAlerts(
        db,
        shop.id,
        [...told].filter((key) => key.startsWith(prefix) && !keys.has(key)),
      );
      const untold = [...keys].filter((key) => !told.has(key));
      if (untold.length === 0) continue;
      yield alertFor(untold);
      await insertAlerts(db, shop.id, untold);
    }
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
