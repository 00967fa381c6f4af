import { Gauge, Histogram, Registry } from "prom-client";
import { SECOND } from "../commerce/time.js";
import type { HttpClient } from "../http/client.js";
import type { ShopRegistry } from "../sync/shop-registry.js";
import { TROUBLES } from "./health.js";
import type { Examination, Monitor } from "./monitor.js";

const PREFIX = "shopimporter_";

interface ShopGauge {
  name: string;
  help: string;
  label?: string;
  /** By the label's value, or under "" without a label. */
  values(shop: Examination): Record<string, number | undefined>;
}

const seconds = (instant: Date | null): Record<string, number | undefined> => ({
  "": instant ? instant.getTime() / SECOND : undefined,
});

const SHOP_GAUGES: readonly ShopGauge[] = [
  {
    name: "orders",
    help: "Orders that are not in the ERP, or are held there.",
    label: "state",
    values: ({ status: { orders } }) => ({
      waiting: orders.waiting,
      held: orders.held,
      "set-aside": orders.setAside,
      skipped: orders.skipped,
    }),
  },
  {
    name: "outbox_entries",
    help: "What the shop has not received.",
    label: "state",
    values: ({ status: { outbox } }) => ({ pending: outbox.pending, failed: outbox.failed, paused: outbox.paused }),
  },
  {
    name: "unknown_skus",
    help: "Stock figures that the shop has no product for.",
    values: ({ status }) => ({ "": status.outbox.unknownSku }),
  },
  {
    name: "trouble",
    help: "1 while the shop has this trouble.",
    label: "kind",
    values: ({ health }) =>
      Object.fromEntries(
        TROUBLES.map((kind) => [kind, Number(health.troubles.some((trouble) => trouble.kind === kind))]),
      ),
  },
  {
    name: "last_poll_timestamp_seconds",
    help: "When the ERP last asked for orders.",
    values: ({ status }) => seconds(status.lastPollAt),
  },
  {
    name: "last_read_timestamp_seconds",
    help: "When the shop's orders were last read.",
    values: ({ status }) => seconds(status.lastReadAt),
  },
  {
    name: "oldest_waiting_order_timestamp_seconds",
    help: "When the oldest waiting order was placed.",
    values: ({ status }) => seconds(status.orders.oldestWaitingAt),
  },
];

/** The shops' figures come from the database at each scrape, so all gateways agree. Calls are counted per process. */
export class Metrics {
  readonly #calls = new Histogram({
    name: `${PREFIX}erp_call_duration_seconds`,
    help: "The ERP's calls to this process.",
    labelNames: ["action", "result"],
    buckets: [0.005, 0.01, 0.025, 0.1, 0.5, 2, 5, 15, 20],
    registers: [],
  });

  readonly #requests = new Histogram({
    name: `${PREFIX}shop_request_duration_seconds`,
    help: "This process's requests to a shop.",
    labelNames: ["shop"],
    buckets: [0.1, 0.25, 1, 3, 10, 30],
    registers: [],
  });

  constructor(
    private readonly shops: ShopRegistry,
    private readonly monitor: Monitor,
  ) {}

  observeCall(call: { action: string; ok: boolean; milliseconds: number }): void {
    this.#calls.observe({ action: call.action, result: call.ok ? "ok" : "failed" }, call.milliseconds / SECOND);
  }

  metered(http: HttpClient, shop: string): HttpClient {
    return { send: (build) => http.send(build).finally(this.#requests.startTimer({ shop })) };
  }

  async scrape(): Promise<Response> {
    const registry = new Registry();
    const registers = [registry];
    registry.registerMetric(this.#calls);
    registry.registerMetric(this.#requests);
    new Gauge({ name: "process_resident_memory_bytes", help: "Resident memory.", registers }).set(
      process.memoryUsage.rss(),
    );
    const examined = await Promise.all(
      (await this.shops.list()).map(async (shop) => ({ slug: shop.slug, ...(await this.monitor.examine(shop)) })),
    );
    for (const { name, help, label, values } of SHOP_GAUGES) {
      const gauge = new Gauge({ name: PREFIX + name, help, labelNames: label ? ["shop", label] : ["shop"], registers });
      for (const shop of examined) {
        for (const [key, value] of Object.entries(values(shop))) {
          if (value !== undefined) gauge.set({ shop: shop.slug, ...(label && { [label]: key }) }, value);
        }
      }
    }
    return new Response(await registry.metrics(), { headers: { "content-type": registry.contentType } });
  }
}
