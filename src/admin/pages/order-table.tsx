import type { FC } from "hono/jsx";
import type { Text } from "../../language/translator.js";
import type { OrderRow, OrderState } from "../../store/order-rows.js";
import type { Shop } from "../../sync/shop.js";
import { Badge, Time, type Tone } from "./parts.js";
import { type Column, Table } from "./table.js";
import { shopPath, useView } from "./view.js";

export const ORDER_LABELS: Readonly<Record<OrderState, [Tone, Text]>> = {
  waiting: ["plain", "Waiting"],
  imported: ["good", "In Xentral"],
  shipped: ["good", "Shipped"],
  cancelled: ["plain", "Cancelled"],
  "not-open": ["plain", "Not open"],
  skipped: ["warn", "Skipped"],
  "set-aside": ["bad", "Set aside"],
};

/** The reasons stay in the record after the order has shipped. */
export function activeHolds({ state, holds }: OrderRow): string[] {
  return state === "waiting" || state === "imported" ? holds : [];
}

export function orderPath(shop: Shop, row: OrderRow): string {
  return shopPath(shop, `/orders/${row.id}`);
}

export const OrderBadges: FC<{ row: OrderRow }> = ({ row }) => {
  const { t } = useView();
  const [tone, label] = ORDER_LABELS[row.state];
  return (
    <span class="badges">
      <Badge tone={tone}>{t(label)}</Badge> {activeHolds(row).length > 0 && <Badge tone="warn">{t("Held")}</Badge>}
    </span>
  );
};

export interface ShopOrder {
  shop: Shop;
  row: OrderRow;
}

export const OrderTable: FC<{ orders: ShopOrder[]; empty: string }> = ({ orders, empty }) => {
  const { t, money, message, shop: only } = useView();
  const columns: Column<ShopOrder>[] = [
    { label: t("Order"), cell: ({ shop, row }) => <a href={orderPath(shop, row)}>{row.number}</a> },
    ...(only ? [] : [{ label: t("Shop"), cell: ({ shop }: ShopOrder) => shop.slug }]),
    { label: t("Placed"), cell: ({ shop, row }) => <Time at={row.placedAt} timeZone={shop.options.timeZone} exact /> },
    { label: t("Buyer"), cell: ({ row: { data } }) => data?.billing.company ?? data?.billing.name },
    { label: t("Total"), kind: "figure", cell: ({ row: { data } }) => data && money(data.total, data.currency) },
    { label: t("State"), cell: ({ row }) => <OrderBadges row={row} /> },
    {
      label: t("Reason"),
      kind: "wide",
      cell: ({ row }) => [...activeHolds(row), row.reason ?? ""].map(message).join(" ").trim(),
    },
  ];
  return <Table columns={columns} rows={orders} empty={empty} />;
};
