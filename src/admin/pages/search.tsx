import { Hono } from "hono";
import { identifierSchema } from "../../commerce/text.js";
import { SECOND } from "../../commerce/time.js";
import { ordersKnownAs } from "../../store/order-reports.js";
import { explain, isExplained, RequestError } from "../../sync/errors.js";
import { readByNumber } from "../../sync/order-lookup.js";
import type { Shop } from "../../sync/shop.js";
import { within } from "../../sync/waiting.js";
import type { AdminContext } from "../context.js";
import { render } from "./layout.js";
import { OrderTable, orderPath, type ShopOrder } from "./order-table.js";
import { Notice, PAGE_SIZE } from "./parts.js";
import type { PageEnv } from "./view.js";

const PATIENCE_MS = 10 * SECOND;

/** Finds an order in all shops, by the number as a buyer would tell it. */
export function searchPages({ sync, shops }: AdminContext): Hono<PageEnv> {
  /** An order that was never open is not in the ledger, but its shop can say why. Returns what kept it from that. */
  async function ask(shop: Shop, number: string): Promise<string | undefined> {
    try {
      return (await within(PATIENCE_MS, readByNumber(sync, shop, number))) === "timed-out"
        ? "The shop did not answer in time."
        : undefined;
    } catch (error) {
      if (!isExplained(error)) throw error;
      return explain(error);
    }
  }

  return new Hono<PageEnv>().get("/", async (c) => {
    const { t, message } = c.var.view;
    const typed = identifierSchema.safeParse(c.req.query("number")).data;
    if (!typed) throw new RequestError("invalid", "Enter an order's number.");
    const number = typed.replace(/^#\s*(?=.)/, "");
    const all = await shops.list();
    const known = async (): Promise<ShopOrder[]> => {
      const rows = await ordersKnownAs(
        sync.db,
        all.map(({ id }) => id),
        [typed, number],
        PAGE_SIZE,
      );
      return rows.flatMap((row) => all.filter(({ id }) => id === row.shopId).map((shop) => ({ shop, row })));
    };
    // Shops number alike, so a hit in one says nothing about the others.
    const hits = new Set((await known()).map(({ shop }) => shop));
    const answers = await Promise.all(
      all.filter((shop) => !hits.has(shop)).map(async (shop) => ({ shop, fault: await ask(shop, number) })),
    );
    const faults = answers.flatMap(({ shop, fault }) => (fault ? { shop, fault } : []));
    const orders = await known();
    const [only] = orders;
    if (only && orders.length === 1 && faults.length === 0) return c.redirect(orderPath(only.shop, only.row));
    return render(
      c,
      { title: t("Order {number}", { number }) },
      <>
        {faults.map(({ shop, fault }) => (
          <Notice tone="warn">
            {t("{shop} could not be asked.", { shop: shop.slug })} {message(fault)}
          </Notice>
        ))}
        <OrderTable
          orders={orders}
          empty={t("No order with this number was found. Check it against the buyer's confirmation.")}
        />
      </>,
    );
  });
}
