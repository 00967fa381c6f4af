import { Hono } from "hono";
import { bearerToken } from "./admin/access.js";
import { adminApi } from "./admin/api/api.js";
import type { AdminContext } from "./admin/context.js";
import { adminPages } from "./admin/pages/pages.js";
import { SECOND } from "./commerce/time.js";
import type { Importer } from "./importer/importer.js";
import type { Metrics } from "./monitoring/metrics.js";
import { hostedShopRoutes } from "./public/hosted-shop-routes.js";
import { imageRoutes } from "./public/image-routes.js";
import type { Config } from "./runtime/config.js";
import { ping } from "./store/database.js";
import { within } from "./sync/waiting.js";
import { WEBHOOK_PATH, webhookRoutes } from "./xentral-api/webhooks/routes.js";

/** Everything that the gateway answers over HTTP. */
export function routes(config: Config, admin: AdminContext, importer: Importer, metrics: Metrics): Hono {
  const { sync, shops, access } = admin;
  return new Hono()
    .onError((error, c) => {
      sync.log.error({ err: error }, "request failed");
      return c.text("The gateway failed.\n", 500);
    })
    .get("/healthz", async (c) => {
      const outcome = await within(2 * SECOND, ping(sync.db)).catch(() => "failed");
      return outcome ? c.text("The database does not answer.\n", 503) : c.text("ok\n");
    })
    .get("/metrics", async (c) => {
      const refusal = await access.refusal(bearerToken(c.req.header("authorization")), config.metricsToken);
      const challenge = { "www-authenticate": "Bearer" };
      return refusal
        ? c.text("Send METRICS_TOKEN or ADMIN_TOKEN as a bearer token.\n", refusal, challenge)
        : metrics.scrape();
    })
    .get("/importer/*", (c) => c.text("This address is for the ERP, which calls it by POST.\n", 405))
    .post("/importer/*", (c) => importer.handle(c.req.raw))
    .route("/images", imageRoutes(sync))
    .route("/shops", hostedShopRoutes(sync, shops))
    .route(WEBHOOK_PATH, webhookRoutes(sync, shops))
    .route("/api", adminApi(admin))
    .on("GET", ["/", "/admin"], (c) => c.redirect("/admin/"))
    .route("/admin/", adminPages(admin, config.publicUrl));
}
