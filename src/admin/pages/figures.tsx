import type { FC } from "hono/jsx";
import { toCents } from "../../commerce/money.js";
import type { Order } from "../../commerce/order.js";
import { type CartSummary, describeCart } from "../../importer/cart/describe-cart.js";
import { writeCart } from "../../importer/cart/write-cart.js";
import type { Shop } from "../../sync/shop.js";
import { Facts, Notice } from "./parts.js";
import { Table } from "./table.js";
import { useView } from "./view.js";

interface Line {
  name: string;
  sku: string | undefined;
  quantity: string;
  taxRate: string;
  amount: string;
}

const Lines: FC<{ lines: Line[]; amountLabel: string; currency: string }> = ({ lines, amountLabel, currency }) => {
  const { t, number, money } = useView();
  return (
    <Table
      rows={lines}
      columns={[
        {
          label: t("Article"),
          kind: "wide",
          cell: ({ name, sku }) => (
            <>
              {name} <small class="help">{sku}</small>
            </>
          ),
        },
        { label: t("Quantity"), kind: "figure", cell: ({ quantity }) => number(quantity) },
        { label: t("Tax"), kind: "figure", cell: ({ taxRate }) => `${number(taxRate)} %` },
        { label: amountLabel, kind: "figure", cell: ({ amount }) => money(amount, currency) },
      ]}
    />
  );
};

export const ShopFigures: FC<{ order: Order }> = ({ order }) => {
  const { t, money } = useView();
  const { currency, payment, shipping } = order;
  const lines = order.lines.map((line) => ({ ...line, sku: line.sku, amount: toCents(line.gross).toFixed() }));
  return (
    <section class="card stack">
      <h2>{t("In the shop")}</h2>
      <Facts
        facts={[
          [t("Total"), <strong>{money(order.total, currency)}</strong>],
          [t("Tax"), money(toCents(order.taxTotal), currency)],
          [t("Payment"), `${payment.method ?? "–"}, ${t(payment.paid ? "paid" : "not paid")}`],
          [t("Shipping"), shipping?.title ?? shipping?.method ?? "–"],
        ]}
      />
      <Lines lines={lines} amountLabel={t("Gross")} currency={currency} />
    </section>
  );
};

interface CartProps {
  shop: Shop;
  order: Order;
  reference: string;
  title: string;
  withNotes?: boolean;
}

/** Written with today's settings, as carts are not stored. */
export const CartFigures: FC<CartProps> = ({ shop, order, reference, title, withNotes }) => {
  const { t, money, message } = useView();
  const cart = tryCart(shop, order, reference);
  return (
    <section class="card stack">
      <h2>{title}</h2>
      {cart ? (
        <>
          {withNotes && cart.notes.map((note) => <Notice tone={cart.held ? "warn" : "plain"}>{message(note)}</Notice>)}
          <Facts
            facts={[
              [t("Total"), <strong>{money(cart.total, cart.currency)}</strong>],
              [
                t("Tax"),
                <>
                  {money(cart.tax, cart.currency)}{" "}
                  {!toCents(order.taxTotal).eq(cart.tax) && (
                    <small class="help">{t("Xentral rounds the tax once, at the end.")}</small>
                  )}
                </>,
              ],
              [t("Payment"), `${cart.paymentType || "–"}, ${t(cart.paid ? "paid" : "not paid")}`],
              [t("Shipping"), cart.shippingType || "–"],
            ]}
          />
          <Lines
            lines={cart.lines.map((line) => ({ ...line, sku: line.article, amount: line.unitNet }))}
            amountLabel={t("Net, each")}
            currency={cart.currency}
          />
        </>
      ) : (
        <p class="empty">{t("No cart can be written for it.")}</p>
      )}
    </section>
  );
};

/** Why it fails is the order's reason for being set aside. */
function tryCart({ options }: Shop, order: Order, reference: string): CartSummary | undefined {
  try {
    return describeCart(writeCart(order, reference, options).cart);
  } catch {
    return undefined;
  }
}
