import { Hono } from "hono";
import { HEALTH_LEVELS } from "../../monitoring/health.js";
import type { Examination } from "../../monitoring/monitor.js";
import type { AdminContext } from "../context.js";
import { FulfillerCard, loadFulfillerCards } from "./fulfillers/card.js";
import { render } from "./layout.js";
import { Notice } from "./parts.js";
import { loadShopCard, ShopCard } from "./shop-card.js";
import { HOME, type PageEnv } from "./view.js";

export function overviewPages(admin: AdminContext): Hono<PageEnv> {
  return new Hono<PageEnv>().get("/", async (c) => {
    const { t } = c.var.view;
    const cards = await Promise.all((await admin.shops.list()).map((shop) => loadShopCard(admin, shop)));
    const severity = ({ health }: Examination): number => HEALTH_LEVELS.indexOf(health.level);
    cards.sort((a, b) => severity(b) - severity(a));
    const { webhookUrl } = await admin.monitor.settings();
    const add = (
      <a class="button primary" href={`${HOME}add`}>
        {t("Add a shop")}
      </a>
    );
    return render(
      c,
      { title: t("Overview") },
      cards.length === 0 ? (
        <div class="empty stack">
          <h2>{t("No shop is connected yet")}</h2>
          <p>{t("It takes about five minutes. You need the shop's address and an API key, and access to Xentral.")}</p>
          {add}
        </div>
      ) : (
        <>
          {cards.map((card) => (
            <ShopCard {...card} />
          ))}
          {(await loadFulfillerCards(admin)).map((card) => (
            <FulfillerCard {...card} />
          ))}
          {!webhookUrl && (
            <Notice tone="plain">
              {t("Nobody is told when something stops.")} <a href={`${HOME}monitoring`}>{t("Set up alerts")}</a>
            </Notice>
          )}
          <div>{add}</div>
        </>
      ),
    );
  });
}
