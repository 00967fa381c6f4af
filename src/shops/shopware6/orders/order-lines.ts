import { toCents } from "../../../commerce/money.js";
import { adjustmentKind, type OrderLine } from "../../../commerce/order.js";
import type { Settings } from "../settings.js";
import { partsAtBundlePrice } from "./bundles.js";
import { type Charge, chargeLines } from "./charges.js";
import type { LineItem, ShopwareOrder } from "./order-schema.js";

const ROUNDING_NAMES = { de: "Rundung", en: "Rounding" } as const;

export function orderLines(order: ShopwareOrder, settings: Settings): OrderLine[] {
  return [...itemLines(order, settings), ...shippingLines(order), ...roundingLines(order, settings)];
}

function itemLines({ lineItems, price }: ShopwareOrder, { bundles }: Settings): OrderLine[] {
  const items = lineItems
    // A promotion on shipping leaves an empty line here. Its money is in a delivery.
    .filter(({ type, price }) => type !== "promotion" || !price.totalPrice.isZero())
    .sort((a, b) => a.position - b.position);

  const linesOf = (item: LineItem): OrderLine[] => {
    const children = items.filter(({ parentId }) => parentId === item.id);
    const own = chargeLines(toCharge(item, children), item.price, price.taxStatus);
    const parts = children.flatMap(linesOf);
    // Sending both would ship the goods twice. The side that has SKUs wins over the setting.
    const asWhole = item.payload.productNumber ? bundles === "container" || !parts.some(({ sku }) => sku) : false;
    return asWhole || parts.length === 0 ? own : partsAtBundlePrice(item.label, own, parts);
  };
  return items.filter(({ parentId }) => !items.some(({ id }) => id === parentId)).flatMap(linesOf);
}

function toCharge(item: LineItem, children: LineItem[]): Charge {
  const { id, label, quantity, payload } = item;
  const kind = kindOf(item);
  const details = [
    ...payload.options.map(({ group, option }) => `${group}: ${option}`),
    ...children.map((child) => `${child.quantity} x ${child.label}`),
  ];
  return {
    id,
    kind,
    sku: (kind === "product" && payload.productNumber) || undefined,
    name: label,
    description: details.join("\n"),
    quantity: String(quantity),
  };
}

function kindOf({ type, payload, price }: LineItem): OrderLine["kind"] {
  if (type === "product") return "product";
  if (price.totalPrice.lt(0)) return "discount";
  // A custom line is typed in by the merchant. It may be goods, so the lack of a SKU is to hold the order.
  return type === "custom" || payload.productNumber ? "product" : "fee";
}

function shippingLines({ deliveries, lineItems, price }: ShopwareOrder): OrderLine[] {
  const promotions = lineItems.filter(({ payload }) => payload.discountScope === "delivery");
  const discountName = promotions.map(({ label }) => label).join(", ");
  return deliveries
    .filter(({ shippingCosts }) => !shippingCosts.totalPrice.isZero())
    .sort((a, b) => b.shippingCosts.totalPrice.cmp(a.shippingCosts.totalPrice))
    .flatMap(({ shippingCosts, shippingMethod: { name } }) => {
      const charge: Charge = shippingCosts.totalPrice.lt(0)
        ? { kind: "discount", name: discountName || name, quantity: "1" }
        : { kind: "shipping", name, quantity: "1" };
      return chargeLines(charge, shippingCosts, price.taxStatus);
    });
}

/** Cash rounding, as to five rappen, changes the total and not the tax. */
function roundingLines({ price }: ShopwareOrder, { language }: Settings): OrderLine[] {
  const rounding = toCents(price.totalPrice).minus(toCents(price.rawTotal));
  if (rounding.isZero()) return [];
  const gross = rounding.toFixed();
  return [{ kind: adjustmentKind(gross), name: ROUNDING_NAMES[language], quantity: "1", gross, taxRate: "0" }];
}
