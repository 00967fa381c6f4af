import { type Decimal, decimal, sum, taxFactor, toCents } from "../../../commerce/money.js";
import { adjustmentKind, type Order, type OrderLine } from "../../../commerce/order.js";
import type { Position, ShopOrder } from "./order-schema.js";
import { shippingLines } from "./shipping-lines.js";

/** Products and free gifts. The other modes are vouchers, discounts, surcharges and a bundle's discount. */
const GOODS_MODES: readonly number[] = [0, 1];

type Pricing = Pick<Order, "lines" | "taxTotal">;

/**
 * A shop adds tax to net prices either per piece or per line, and the order does not say which. The one that leads to
 * the total is taken.
 */
export function priceOrder(order: ShopOrder): Pricing {
  const [perLine, perPiece] = [priceWith(order, "line"), priceWith(order, "piece")];
  const gap = ({ lines }: Pricing): Decimal =>
    sum(lines.map(({ gross }) => gross))
      .minus(order.invoiceAmount)
      .abs();
  return gap(perPiece).lt(gap(perLine)) ? perPiece : perLine;
}

function priceWith(order: ShopOrder, rounding: "piece" | "line"): Pricing {
  const positions = order.details.toSorted((a, b) => a.id - b.id).map((item) => pricePosition(order, item, rounding));
  // What rounding each piece adds to a line, the shop books as tax alone. It is no sign of a wrong rate.
  const drift = sum(positions.map((position) => position.drift));
  return {
    lines: [...positions.map(({ line }) => line), ...shippingLines(order)],
    taxTotal: toCents(order.invoiceAmount.minus(order.invoiceAmountNet).minus(drift)).toFixed(2),
  };
}

function pricePosition(
  { net, taxFree }: ShopOrder,
  position: Position,
  rounding: "piece" | "line",
): { line: OrderLine; drift: Decimal } {
  const { quantity } = position;
  const isGoods = GOODS_MODES.includes(position.mode);
  const rate = taxFree ? decimal(0) : position.taxRate;
  const price = toCents(position.price);
  const factor = taxFactor(net ? rate : 0);
  const exact = price.times(factor).times(quantity);
  const gross = rounding === "piece" ? toCents(price.times(factor)).times(quantity) : toCents(exact);
  return {
    line: {
      id: String(position.id),
      kind: isGoods ? "product" : adjustmentKind(gross.toFixed()),
      sku: isGoods ? position.articleNumber : undefined,
      name: position.articleName,
      quantity: String(quantity),
      gross: gross.toFixed(2),
      unitNet: net ? price.toFixed(2) : undefined,
      taxRate: rate.toFixed(),
    },
    drift: gross.minus(exact).div(factor),
  };
}
