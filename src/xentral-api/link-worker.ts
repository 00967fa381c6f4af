import { storable } from "../commerce/text.js";
import { MINUTE, SECOND, shift } from "../commerce/time.js";
import { type LinkJobName, type LinkJobRow, listLinkJobs, saveLinkJob } from "../store/link-job-rows.js";
import { LINK_JOBS } from "../store/schema.js";
import { explain, isExplained } from "../sync/errors.js";
import { LeasedRuns } from "../sync/leased-runs.js";
import type { SyncContext } from "../sync/shop.js";
import type { ShopRegistry } from "../sync/shop-registry.js";
import { changesJob, noticesJob } from "./changes.js";
import type { Job, Link } from "./link.js";
import type { Links } from "./links.js";
import { ordersJob } from "./orders/orders-job.js";
import { shipmentsJob } from "./shipments/shipments-job.js";
import { productsJob } from "./stock/products-job.js";
import { changedStockJob, sweepJob } from "./stock/stock-jobs.js";
import { webhookJob } from "./webhooks/webhook-job.js";

const JOBS: Readonly<Record<LinkJobName, Job>> = {
  orders: ordersJob,
  notices: noticesJob,
  changes: changesJob,
  shipments: shipmentsJob,
  "changed-stock": changedStockJob,
  webhook: webhookJob,
  products: productsJob,
  stock: sweepJob,
};

/** Takes the ERP's part for linked shops: one step at a time, always of the most urgent job that may run. */
export class LinkWorker extends LeasedRuns {
  constructor(
    context: SyncContext,
    private readonly shops: ShopRegistry,
    private readonly links: Links,
  ) {
    super(context, "link");
  }

  async dispatch(): Promise<void> {
    for (const { slug } of (await this.shops.list()).filter(({ xentral }) => xentral)) {
      this.start(slug, async (mustEnd) => {
        while (!mustEnd() && (await this.#nextStep(slug)));
      });
    }
  }

  /** Says whether there was one. */
  async #nextStep(slug: string): Promise<boolean> {
    const { db, clock } = this.context;
    const shop = await this.shops.find(slug);
    if (!shop?.xentral) return false;
    const link = this.links.of(shop);
    const rows = await listLinkJobs(db, shop.id);
    for (const name of LINK_JOBS) {
      const unstarted = {
        shopId: shop.id,
        name,
        dueAt: new Date(0),
        cursor: null,
        doneAt: null,
        error: null,
        failingSince: null,
      };
      const before = rows.find((row) => row.name === name) ?? unstarted;
      if (before.dueAt > clock() || link.pacer.waitMs(JOBS[name].reserve) > 0) continue;
      const after = await this.#attempt(link, before);
      if (!after) continue;
      // An edit has made every job start over.
      if ((await this.shops.find(slug)) === shop) await saveLinkJob(db, after);
      return true;
    }
    return false;
  }

  /** The job's row after a step, or nothing if it had nothing to do. */
  async #attempt(link: Link, row: LinkJobRow): Promise<LinkJobRow | undefined> {
    const { clock, log } = this.context;
    try {
      const step = await JOBS[row.name].step(link, row.cursor ?? undefined);
      if (!step && !row.error) return undefined;
      const { pauseMs = 0, cursor = null } = step ?? { cursor: row.cursor };
      return { ...row, cursor, dueAt: shift(clock(), pauseMs), doneAt: clock(), error: null, failingSince: null };
    } catch (thrown) {
      const error = storable(explain(thrown));
      if (error !== row.error || !isExplained(thrown)) {
        log[isExplained(thrown) ? "warn" : "error"](
          { shop: link.shop.slug, job: row.name, err: thrown },
          "a job of the link failed",
        );
      }
      const failingSince = row.failingSince ?? clock();
      const longest = row.name === "webhook" ? 30 * MINUTE : MINUTE;
      const pauseMs = Math.min(Math.max(clock().getTime() - failingSince.getTime(), 5 * SECOND), longest);
      return { ...row, dueAt: shift(clock(), pauseMs), error, failingSince };
    }
  }
}
