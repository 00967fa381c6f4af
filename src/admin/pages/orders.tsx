import { Hono } from "hono";
import { listOrders } from "../../store/order-reports.js";
import { parseInput } from "../../sync/errors.js";
import type { AdminContext } from "../context.js";
import { orderFilterSchema } from "../inputs.js";
import { loadPage } from "../paging.js";
import { CartFigures } from "./figures.js";
import { render } from "./layout.js";
import { ORDER_LABELS, OrderTable } from "./order-table.js";
import { Filters, Notice, PAGE_SIZE, Pager } from "./parts.js";
import { Troubles } from "./shop-card.js";
import { type ShopEnv, shopPath } from "./view.js";

const PREVIEW_SIZE = 20;

export function orderListPages({ sync, queue, monitor }: AdminContext): Hono<ShopEnv> {
  return new Hono<ShopEnv>()
    .get("/", async (c) => {
      const { shop, view } = c.var;
      const { t } = view;
      const filter = parseInput(orderFilterSchema, c.req.query());
      const { items, next } = await loadPage(
        PAGE_SIZE,
        (limit) => listOrders(sync.db, shop.id, { ...filter, limit }),
        (row) => row.id,
      );
      const states = Object.entries(ORDER_LABELS).map(([state, [, label]]): [string, Record<string, string>] => [
        t(label),
        { state },
      ]);
      const empty =
        (filter.state ?? filter.held)
          ? t("There are no such orders.")
          : t("No orders yet. The gateway reads them when Xentral asks, or when you open the preview.");
      return render(
        c,
        { title: t("Orders") },
        <>
          <div class="row apart">
            <Filters choices={[[t("All"), {}], [t("Held"), { held: "true" }], ...states]} />
            <a class="button" href={shopPath(shop, "/orders/preview")}>
              {t("Preview the next carts")}
            </a>
          </div>
          <OrderTable orders={items.map((row) => ({ shop, row }))} empty={empty} />
          <Pager parameter="before" next={next} />
        </>,
      );
    })
    .get("/preview", async (c) => {
      const { shop, view } = c.var;
      const { t } = view;
      const offered = await queue.offer(shop, { limit: PREVIEW_SIZE, preview: true });
      const { status, health } = await monitor.examine(shop);
      const troubles = health.troubles.filter(({ kind }) => kind !== "erp-not-connected" && !kind.startsWith("outbox"));
      return render(
        c,
        { title: t("Preview") },
        <>
          <Troubles shop={shop} status={status} health={{ ...health, troubles }} />
          {offered.length === 0 ? (
            <p class="empty">{t("Xentral would get no order now.")}</p>
          ) : (
            <Notice tone="plain">
              {t("Xentral would get these next. Nothing is handed over. Shown: {shown} of {waiting}.", {
                shown: offered.length,
                waiting: status.orders.waiting,
              })}
            </Notice>
          )}
          {offered.map(({ order, reference }) => (
            <CartFigures
              shop={shop}
              order={order}
              reference={reference}
              title={`${t("Order {number}", { number: order.number })} · ${order.billing.company ?? order.billing.name ?? ""}`}
              withNotes
            />
          ))}
        </>,
      );
    });
}
