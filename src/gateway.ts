import { setMaxListeners } from "node:events";
import { Hono } from "hono";
import type { Logger } from "pino";
import { adminApi } from "./admin/api.js";
import { type Clock, HOUR, SECOND } from "./commerce/time.js";
import { createHttpClient } from "./http/client.js";
import { reviewOrder } from "./importer/cart/write-cart.js";
import { Importer, SHOP_SHARE } from "./importer/importer.js";
import { hostedShopRoutes } from "./public/hosted-shop-routes.js";
import { imageRoutes } from "./public/image-routes.js";
import type { Config } from "./runtime/config.js";
import { announceServer, forgetServer } from "./runtime/data-dir.js";
import { listen, localUrl } from "./runtime/listener.js";
import { createLogger } from "./runtime/logger.js";
import { openStorage, type Storage } from "./runtime/storage.js";
import type { ShopDriver } from "./shops/contract.js";
import { builtInDrivers } from "./shops/drivers.js";
import { ping } from "./store/database.js";
import { SecretBox } from "./store/secret-box.js";
import { OrderIntake } from "./sync/order-intake.js";
import { OrderQueue } from "./sync/order-queue.js";
import { OutboxWorker } from "./sync/outbox-worker.js";
import { ProductListing } from "./sync/product-listing.js";
import { eraseExpiredData } from "./sync/retention.js";
import { repeat } from "./sync/schedule.js";
import type { SyncContext } from "./sync/shop.js";
import { ShopRegistry } from "./sync/shop-registry.js";
import { within } from "./sync/waiting.js";

const ANSWER_LIMIT_MS = 20 * SECOND;
const OUTBOX_PAUSE_MS = 500;
/** Twice this stays below the ten seconds after which Docker kills a process. */
const STOP_GRACE_MS = 4 * SECOND;

export interface GatewayOptions {
  /** A `command` serves only its own process: on a free loopback port, unannounced and without background work. */
  role: "server" | "command";
  drivers?: readonly ShopDriver[];
  clock?: Clock;
  log?: Logger;
  answerLimitMs?: number;
}

export interface Gateway {
  url: string;
  adminToken: string;
  sync: SyncContext;
  shops: ShopRegistry;
  worker: OutboxWorker;
  importUrl(slug: string): string;
  stop(): Promise<void>;
}

export async function startGateway(config: Config, options: GatewayOptions): Promise<Gateway> {
  const storage = await openStorage(config);
  try {
    return await assemble(config, options, storage);
  } catch (error) {
    await storage.close();
    throw error;
  }
}

async function assemble(config: Config, options: GatewayOptions, storage: Storage): Promise<Gateway> {
  const { drivers = builtInDrivers, clock = () => new Date(), answerLimitMs = ANSWER_LIMIT_MS } = options;
  const log = options.log ?? createLogger(config.logLevel);
  const { db, adminToken } = storage;
  const isServer = options.role === "server";
  const background = new AbortController();
  const shopRequests = new AbortController();
  setMaxListeners(0, shopRequests.signal);

  const sync: SyncContext = { db, clock, log, review: reviewOrder };
  const shops = new ShopRegistry(sync, new SecretBox(storage.secretKey), drivers, {
    http: createHttpClient(shopRequests.signal),
    publicUrl: () => config.publicUrl ?? listener.url,
  });
  const intake = new OrderIntake(sync);
  const worker = new OutboxWorker(sync, shops);
  const queue = new OrderQueue(sync, intake, answerLimitMs * SHOP_SHARE);
  const importer = new Importer({ sync, queue, worker, listing: new ProductListing(sync) }, shops, answerLimitMs);
  // A wrong SECRET_KEY shows now rather than at the ERP's first call.
  await shops.list();
  if (isServer) await worker.wakeAll();

  // A command's own port means nothing to the ERP.
  const publicUrl = (): string => config.publicUrl ?? (isServer ? listener.url : localUrl(config.host, config.port));
  const importUrl = (slug: string): string => `${publicUrl()}/importer/${slug}/`;
  const shopUrl = (slug: string): string => `${publicUrl()}/shops/${slug}/`;
  const ownImportUrl = (slug: string): string => `${listener.url}/importer/${slug}/`;
  const app = new Hono()
    .onError((error, c) => {
      log.error({ err: error }, "request failed");
      return c.text("The gateway failed.\n", 500);
    })
    .get("/healthz", async (c) => {
      const outcome = await within(2 * SECOND, ping(db)).catch(() => "failed");
      return outcome ? c.text("The database does not answer.\n", 503) : c.text("ok\n");
    })
    .get("/importer/*", (c) => c.text("This address is for the ERP, which calls it by POST.\n", 405))
    .post("/importer/*", (c) => importer.handle(c.req.raw))
    .route("/images", imageRoutes(sync))
    .route("/shops", hostedShopRoutes(sync, shops))
    .route("/api", adminApi({ sync, shops, adminToken, importUrl, shopUrl, ownImportUrl }));
  const listener = await listen(app.fetch, isServer ? config : { host: "127.0.0.1", port: 0 });

  const announced = isServer && !config.databaseUrl;
  if (announced) await announceServer(config.dataDir, listener.url);
  const schedule = { until: background.signal, log };
  const loops = isServer
    ? [
        repeat(() => worker.dispatch(), { ...schedule, pauseMs: OUTBOX_PAUSE_MS }),
        repeat(async () => eraseExpiredData(sync, await shops.list()), { ...schedule, pauseMs: HOUR }),
      ]
    : [];

  async function stop(): Promise<void> {
    background.abort();
    if (announced) await forgetServer(config.dataDir);
    const finished = Promise.all([listener.close(STOP_GRACE_MS + SECOND), worker.stop(), intake.idle(), ...loops]);
    await within(STOP_GRACE_MS, finished);
    // What the shop has not answered by now is stored, and goes on after the next start.
    shopRequests.abort();
    await within(STOP_GRACE_MS, finished);
    await storage.close();
  }
  return { url: listener.url, adminToken, sync, shops, worker, importUrl, stop };
}
