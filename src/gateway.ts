import { setMaxListeners } from "node:events";
import { setTimeout } from "node:timers/promises";
import type { Logger } from "pino";
import { AdminAccess } from "./admin/access.js";
import type { AdminContext } from "./admin/context.js";
import { type Clock, HOUR, MINUTE, SECOND } from "./commerce/time.js";
import { FulfillerRegistry } from "./dispatch/registry.js";
import { DispatchWorker } from "./dispatch/worker.js";
import { FULFILLER_DRIVERS } from "./fulfillers/drivers.js";
import { createHttpClient } from "./http/client.js";
import { bookOrder } from "./importer/cart/book-order.js";
import { reviewOrder } from "./importer/cart/write-cart.js";
import { Importer, SHOP_SHARE } from "./importer/importer.js";
import { translators } from "./language/translator.js";
import { Alerts } from "./monitoring/alerts.js";
import { Metrics } from "./monitoring/metrics.js";
import { Monitor } from "./monitoring/monitor.js";
import { routes } from "./routes.js";
import type { Config } from "./runtime/config.js";
import { announceServer, forgetServer } from "./runtime/data-dir.js";
import { listen, localUrl } from "./runtime/listener.js";
import { loadDrivers } from "./runtime/load-drivers.js";
import { createLogger } from "./runtime/logger.js";
import { openStorage, type Storage } from "./runtime/storage.js";
import type { ShopDriver } from "./shops/contract.js";
import { fenced } from "./shops/fence.js";
import { SecretBox } from "./store/secret-box.js";
import { vacuumChangedTables } from "./store/vacuum.js";
import { repeatDoubtedStock } from "./sync/late-writes.js";
import { OrderIntake } from "./sync/order-intake.js";
import { OrderQueue } from "./sync/order-queue.js";
import { OutboxWorker } from "./sync/outbox-worker.js";
import { ProductListing } from "./sync/product-listing.js";
import { eraseExpiredData } from "./sync/retention.js";
import { repeat } from "./sync/schedule.js";
import type { SyncContext } from "./sync/shop.js";
import { ShopRegistry } from "./sync/shop-registry.js";
import { within } from "./sync/waiting.js";
import type { Sleep } from "./xentral-api/client/pacer.js";
import { LinkWorker } from "./xentral-api/link-worker.js";
import { Links } from "./xentral-api/links.js";

const ANSWER_LIMIT_MS = 20 * SECOND;
const OUTBOX_PAUSE_MS = 500;
const LINK_PAUSE_MS = 2 * SECOND;
const ALERT_PAUSE_MS = MINUTE / 4;
/** Twice this stays below the ten seconds after which Docker kills a process. */
const STOP_GRACE_MS = 4 * SECOND;

export interface GatewayOptions {
  /** A `command` serves only its own process: on a free loopback port, unannounced and without background work. */
  role: "server" | "command";
  /** Beside the built-in and the configured ones. */
  drivers?: readonly ShopDriver[] | undefined;
  /** In place of the configured database. */
  storage?: Storage;
  clock?: Clock;
  log?: Logger;
  answerLimitMs?: number;
  /** How to wait for Xentral's rate limit. It goes with `clock`. */
  sleep?: Sleep;
}

export interface Gateway {
  url: string;
  adminToken: string;
  sync: SyncContext;
  shops: ShopRegistry;
  worker: OutboxWorker;
  linkWorker: LinkWorker;
  fulfillers: FulfillerRegistry;
  dispatchWorker: DispatchWorker;
  alerts: Alerts;
  importUrl(slug: string): string;
  stop(): Promise<void>;
}

export async function startGateway(config: Config, options: GatewayOptions): Promise<Gateway> {
  const drivers = await loadDrivers(config.drivers, options.drivers);
  const storage = options.storage ?? (await openStorage(config));
  try {
    return await assemble(config, options, storage, drivers);
  } catch (error) {
    await storage.close();
    throw error;
  }
}

async function assemble(
  config: Config,
  options: GatewayOptions,
  storage: Storage,
  drivers: ShopDriver[],
): Promise<Gateway> {
  const { clock = () => new Date(), answerLimitMs = ANSWER_LIMIT_MS } = options;
  const log = options.log ?? createLogger(config.logLevel);
  const { db, adminToken } = storage;
  const isServer = options.role === "server";
  const background = new AbortController();
  const shopRequests = new AbortController();
  setMaxListeners(0, shopRequests.signal);

  const sync: SyncContext = { db, clock, log, review: reviewOrder };
  const secrets = new SecretBox(storage.secretKey);
  const http = createHttpClient(shopRequests.signal);
  const shops = new ShopRegistry(sync, secrets, drivers, {
    http: (slug) => fenced(metrics.metered(http, slug), () => worker.hasLostLease(slug)),
    publicUrl: () => config.publicUrl ?? listener.url,
    filesRoot: config.filesRoot,
  });
  const intake = new OrderIntake(sync);
  const worker: OutboxWorker = new OutboxWorker(sync, shops, intake);
  const queue = new OrderQueue(sync, intake, answerLimitMs * SHOP_SHARE);
  const { sleep = (ms: number) => setTimeout(ms, undefined, { signal: shopRequests.signal }) } = options;
  const links = new Links({ sync, queue, book: bookOrder, http, sleep, publicUrl: () => publicUrl() });
  const linkWorker = new LinkWorker(sync, shops, links);
  const fulfillers = new FulfillerRegistry(
    { sync, secrets, shops, links, http, filesRoot: config.filesRoot },
    FULFILLER_DRIVERS,
  );
  const dispatchWorker = new DispatchWorker(sync, fulfillers);
  const monitor = new Monitor(sync, secrets);
  const metrics: Metrics = new Metrics(shops, monitor);
  const services = { sync, queue, worker, listing: new ProductListing(sync) };
  const importer = new Importer(services, shops, answerLimitMs, (call) => metrics.observeCall(call));
  // A wrong SECRET_KEY shows now rather than at the ERP's first call.
  const [stored] = await Promise.all([shops.list(), monitor.settings()]);
  for (const { slug, driver } of stored.filter((shop) => !drivers.some(({ id }) => id === shop.driver))) {
    log.error({ shop: slug, driver }, "the shop's driver is missing, so it stands still: name it in DRIVERS");
  }
  if (isServer) await worker.wakeAll();

  // A command's own port means nothing to the ERP.
  const publicUrl = (): string => config.publicUrl ?? (isServer ? listener.url : localUrl(config.host, config.port));
  const translator = translators(
    [...drivers, ...FULFILLER_DRIVERS].map(({ german = {} }) => german),
    clock,
  );
  const alerts = new Alerts({
    sync,
    shops,
    fulfillers,
    monitor,
    http,
    translator,
    pagesUrl: () => `${publicUrl()}/admin/`,
  });
  const admin: AdminContext = {
    ...{ sync, shops, fulfillers, queue, links, monitor, alerts, secrets, translator },
    access: new AdminAccess(sync, adminToken),
    importUrl: (slug) => `${publicUrl()}/importer/${slug}/`,
    shopUrl: (slug) => `${publicUrl()}/shops/${slug}/`,
    ownImportUrl: (slug) => `${listener.url}/importer/${slug}/`,
  };
  const app = routes(config, admin, importer, metrics);
  const listener = await listen(app.fetch, isServer ? config : { host: "127.0.0.1", port: 0 });

  const announced = isServer && !config.databaseUrl;
  if (announced) await announceServer(config.dataDir, listener.url);
  const schedule = { until: background.signal, log };
  const loops = isServer
    ? [
        repeat(() => worker.dispatch(), { ...schedule, pauseMs: OUTBOX_PAUSE_MS }),
        repeat(() => linkWorker.dispatch(), { ...schedule, pauseMs: LINK_PAUSE_MS }),
        repeat(() => dispatchWorker.dispatch(), { ...schedule, pauseMs: LINK_PAUSE_MS }),
        repeat(async () => eraseExpiredData(sync, await shops.list()), { ...schedule, pauseMs: HOUR }),
        repeat(async () => repeatDoubtedStock(sync, await shops.list()), { ...schedule, pauseMs: MINUTE / 2 }),
        repeat(() => alerts.run(), { ...schedule, pauseMs: ALERT_PAUSE_MS }),
        ...(config.databaseUrl ? [] : [repeat(() => vacuumChangedTables(db), { ...schedule, pauseMs: MINUTE / 4 })]),
      ]
    : [];

  async function stop(): Promise<void> {
    background.abort();
    if (announced) await forgetServer(config.dataDir);
    const finished = Promise.all([
      listener.close(STOP_GRACE_MS + SECOND),
      worker.stop(),
      linkWorker.stop(),
      dispatchWorker.stop(),
      intake.idle(),
      ...loops,
    ]);
    await within(STOP_GRACE_MS, finished);
    // What the shop has not answered by now is stored, and goes on after the next start.
    shopRequests.abort();
    await within(STOP_GRACE_MS, finished);
    await storage.close();
  }
  const workers = { worker, linkWorker, dispatchWorker };
  return {
    url: listener.url,
    adminToken,
    sync,
    shops,
    fulfillers,
    ...workers,
    alerts,
    importUrl: admin.importUrl,
    stop,
  };
}
