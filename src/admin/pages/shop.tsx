import { type Context, Hono } from "hono";
import { type ConnectionCheck, checkConnection } from "../connection-check.js";
import type { AdminContext } from "../context.js";
import { driverOf } from "../shop-secrets.js";
import { erpSetupPages } from "./erp-setup.js";
import { render } from "./layout.js";
import { mappingPages } from "./mappings.js";
import { orderPages } from "./order.js";
import { orderListPages } from "./orders.js";
import { outboxPages } from "./outbox.js";
import { CheckResult, CopyField, Form } from "./parts.js";
import { settingsPages } from "./settings.js";
import { loadShopCard, ShopCard } from "./shop-card.js";
import { skuPages } from "./skus.js";
import { templatePages } from "./templates.js";
import { type ShopEnv, shopPath } from "./view.js";

/** One shop's status, and its other pages. */
export function shopPages(admin: AdminContext): Hono<ShopEnv> {
  async function statusPage(c: Context<ShopEnv>, check?: ConnectionCheck): Promise<Response> {
    const { shop, view } = c.var;
    const { t } = view;
    return render(
      c,
      { title: t("Status"), address: shopPath(shop) },
      <>
        {check && <CheckResult check={check} />}
        <ShopCard {...(await loadShopCard(admin, shop))} />
        {driverOf(admin, shop)?.hosted && (
          <CopyField id="shop-url" label={t("The address for your customers")} value={admin.shopUrl(shop.slug)} />
        )}
        <Form class="row">
          <button type="submit">{t("Test the connection")}</button>
          <a class="button" href={shopPath(shop, "/orders/preview")}>
            {t("Preview the next carts")}
          </a>
        </Form>
      </>,
    );
  }

  return new Hono<ShopEnv>()
    .use(async (c, next) => {
      const shop = await admin.shops.get(c.req.param("slug") ?? "");
      c.set("shop", shop);
      c.var.view.shop = shop;
      await next();
    })
    .get("/", (c) => statusPage(c))
    .post("/", async (c) => statusPage(c, await checkConnection(admin, c.var.shop)))
    .route("/orders", orderListPages(admin))
    .route("/orders", orderPages(admin))
    .route("/", skuPages(admin))
    .route("/outbox", outboxPages(admin))
    .route("/mappings", mappingPages(admin))
    .route("/templates", templatePages(admin))
    .route("/settings", settingsPages(admin))
    .route("/xentral", erpSetupPages(admin));
}
