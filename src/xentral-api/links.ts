import type { HttpClient } from "../http/client.js";
import type { BookOrder } from "../sync/booking.js";
import { RequestError } from "../sync/errors.js";
import type { OrderQueue } from "../sync/order-queue.js";
import type { Shop, SyncContext } from "../sync/shop.js";
import { XentralClient } from "./client/client.js";
import { Pacer, type Sleep } from "./client/pacer.js";
import { Directory } from "./directory.js";
import type { Link } from "./link.js";
import { WEBHOOK_PATH } from "./webhooks/routes.js";

export interface LinkServices {
  sync: SyncContext;
  queue: OrderQueue;
  book: BookOrder;
  http: HttpClient;
  sleep: Sleep;
  publicUrl(): string;
}

/** Opens shops' links. Those to one instance share its rate limit. */
export class Links {
  readonly #pacers = new Map<string, Pacer>();
  readonly #opened = new WeakMap<Shop, Link>();

  constructor(private readonly services: LinkServices) {}

  /** Keeps what it has looked up until the shop is edited. */
  of(shop: Shop): Link {
    const link = this.#opened.get(shop) ?? this.fresh(shop);
    this.#opened.set(shop, link);
    return link;
  }

  /** For a person who may have changed something in Xentral just now. */
  fresh(shop: Shop): Link {
    const { sync, queue, book, http, sleep, publicUrl } = this.services;
    const settings = shop.xentral;
    if (!settings) throw new RequestError("conflict", `The shop "${shop.slug}" is not linked to Xentral's REST API.`);
    const instance = `${settings.url} ${settings.requestsPerMinute}`;
    const pacer = this.#pacers.get(instance) ?? new Pacer(settings.requestsPerMinute, sync.clock, sleep);
    this.#pacers.set(instance, pacer);
    const api = new XentralClient(http, pacer, settings);
    const directory = new Directory(api, settings, sync.clock);
    return {
      sync,
      shop,
      settings,
      api,
      pacer,
      directory,
      queue,
      book,
      webhookUrl: `${publicUrl()}${WEBHOOK_PATH}/${shop.slug}`,
    };
  }
}
