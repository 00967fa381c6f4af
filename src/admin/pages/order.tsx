import { type Context, Hono } from "hono";
import type { FC } from "hono/jsx";
import type { Address, Order } from "../../commerce/order.js";
import { listEvents } from "../../store/event-rows.js";
import { type OrderRow, orderById } from "../../store/order-rows.js";
import { listMessages } from "../../store/outbox-rows.js";
import { parseInput, RequestError } from "../../sync/errors.js";
import { copyStamp, resendSeenOrder } from "../../sync/resend.js";
import type { AdminContext } from "../context.js";
import { rowIdSchema } from "../inputs.js";
import { CartFigures, ShopFigures } from "./figures.js";
import { confirm, render } from "./layout.js";
import { History, verdictOn } from "./order-story.js";
import { activeHolds, OrderBadges, orderPath } from "./order-table.js";
import { MessageTable } from "./outbox.js";
import { Confirmed, Facts, Notice, PAGE_SIZE, Time } from "./parts.js";
import { Troubles } from "./shop-card.js";
import { type ShopEnv, useView } from "./view.js";

export function orderPages({ sync, monitor }: AdminContext): Hono<ShopEnv> {
  async function load(c: Context<ShopEnv>): Promise<OrderRow> {
    const row = await orderById(sync.db, c.var.shop.id, parseInput(rowIdSchema, c.req.param("id"), "id"));
    if (!row) throw new RequestError("not-found", "There is no such page.");
    return row;
  }

  return new Hono<ShopEnv>()
    .get("/:id", async (c) => {
      const { shop, view } = c.var;
      const { t, message } = view;
      const { timeZone } = shop.options;
      const row = await load(c);
      const { status, health } = await monitor.examine(shop);
      const obstacles = health.troubles.filter(
        ({ kind }) => row.state === "waiting" && kind !== "orders-set-aside" && !kind.startsWith("outbox"),
      );
      const messages = await listMessages(sync.db, { shopId: shop.id, orderId: row.id }, { limit: PAGE_SIZE });
      const holds = activeHolds(row);
      return render(
        c,
        { title: t("Order {number}", { number: row.number }) },
        <>
          <section class="card stack">
            <div class="row">
              <OrderBadges row={row} />
              <span class="muted">
                {t("Placed")} <Time at={row.placedAt} timeZone={timeZone} exact />
              </span>
            </div>
            <p class="lead">{verdictOn(view, shop, row, sync.clock())}</p>
            {row.reason && <Notice tone={row.state === "set-aside" ? "bad" : "plain"}>{message(row.reason)}</Notice>}
            <Troubles shop={shop} status={status} health={{ ...health, troubles: obstacles }} />
            {holds.length > 0 && (
              <Notice tone="warn">
                <strong>{t("Automatic shipping is off. Check the order in Xentral, then release it there.")}</strong>
                <ul>
                  {holds.map((hold) => (
                    <li>{message(hold)}</li>
                  ))}
                </ul>
              </Notice>
            )}
            {row.state !== "waiting" && <Resend row={row} action={orderPath(shop, row)} />}
          </section>
          {messages.length > 0 && (
            <section class="card stack">
              <h2>{t("Not in the shop yet")}</h2>
              <MessageTable shop={shop} messages={messages} />
            </section>
          )}
          {row.data ? (
            <>
              <div class="split">
                <ShopFigures order={row.data} />
                <CartFigures shop={shop} order={row.data} reference={row.reference} title={t("The cart for Xentral")} />
              </div>
              <Parties order={row.data} reference={row.reference} />
            </>
          ) : (
            row.erasedAt && (
              <p class="empty">{t("The buyer's data was removed, as it is some time after an order is finished.")}</p>
            )
          )}
          <section class="card stack">
            <h2>{t("History")}</h2>
            <History events={await listEvents(sync.db, row.id)} timeZone={timeZone} />
          </section>
        </>,
      );
    })
    .post("/:id", async (c) => {
      const { shop, form } = c.var;
      const row = await load(c);
      await resendSeenOrder(sync, shop, row, form.get("seen") ?? "");
      return confirm(c, orderPath(shop, row), "resent");
    });
}

const Resend: FC<{ row: OrderRow; action: string }> = ({ row, action }) => {
  const { t } = useView();
  const warning = row.importedAt
    ? t(
        "Xentral gets it as a new order, even if it has it already. Send it again first, and cancel the old copy there afterwards.",
      )
    : t("It is read from the shop again and offered to Xentral, whatever the start date and the filters say.");
  return (
    <Confirmed label={t("Send again")} warning={warning} action={action}>
      <input type="hidden" name="seen" value={copyStamp(row)} />
      <button type="submit" class="primary">
        {t("Send it now")}
      </button>
    </Confirmed>
  );
};

const Parties: FC<{ order: Order; reference: string }> = ({ order, reference }) => {
  const { t } = useView();
  const line = ({ company, name, street, addition, postcode, city, country }: Address): string =>
    [company, name, street, addition, [postcode, city].join(" ").trim(), country].filter(Boolean).join(", ");
  return (
    <section class="card stack">
      <h2>{t("Buyer")}</h2>
      <Facts
        facts={[
          [t("Billing address"), line(order.billing)],
          [t("Delivery address"), order.delivery && line(order.delivery)],
          [t("Email"), order.email],
          [t("VAT id"), order.vatId],
          [t("The buyer's note"), order.buyerNote],
          [t("Shop order id in Xentral"), reference],
        ]}
      />
    </section>
  );
};
