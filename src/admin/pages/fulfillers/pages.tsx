import { Hono } from "hono";
import { shopOptionsSchema } from "../../../sync/shop-options.js";
import type { AdminContext } from "../../context.js";
import { DriverChoices } from "../driver-choices.js";
import { render } from "../layout.js";
import { withTabs } from "../tabs.js";
import { HOME, type PageEnv } from "../view.js";
import { FulfillerCard, loadFulfillerCards } from "./card.js";
import { deliveryListPages } from "./deliveries.js";
import { deliveryPages } from "./delivery.js";
import { inboundPages } from "./inbound.js";
import { addFulfillerPages, fulfillerSettingsPages } from "./settings.js";
import type { FulfillerEnv } from "./view.js";

/** The list of fulfillers, and the pages of each. */
export function fulfillerPages(admin: AdminContext): Hono<PageEnv> {
  const own = new Hono<FulfillerEnv>()
    .use(async (c, next) => {
      const fulfiller = await admin.fulfillers.get(c.req.param("slug") ?? "");
      const shop = await admin.shops.find(fulfiller.options.shop ?? "");
      c.set("fulfiller", fulfiller);
      c.set("timeZone", (shop?.options ?? shopOptionsSchema.parse({})).timeZone);
      c.var.view.fulfiller = await withTabs(fulfiller);
      await next();
    })
    .route("/", deliveryListPages(admin))
    .route("/deliveries/:id{[0-9]{1,15}}", deliveryPages(admin))
    .route("/inbound", inboundPages(admin))
    .route("/settings", fulfillerSettingsPages(admin));

  return new Hono<PageEnv>()
    .get("/fulfillers", async (c) => {
      const { t } = c.var.view;
      return render(
        c,
        { title: t("Fulfillers"), narrow: true },
        <>
          <p>
            {t(
              "A fulfiller ships the orders that Xentral dispatches. It needs a shop that is linked to Xentral's REST API.",
            )}
          </p>
          {(await loadFulfillerCards(admin)).map((card) => (
            <FulfillerCard {...card} />
          ))}
          <h2>{t("Add a fulfiller")}</h2>
          <DriverChoices drivers={admin.fulfillers.drivers} path={`${HOME}add-fulfiller`} />
        </>,
      );
    })
    .route("/add-fulfiller", addFulfillerPages(admin))
    .route("/fulfillers/:slug", own);
}
