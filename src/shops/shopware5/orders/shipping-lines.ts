import { allocate, type Decimal, decimal, sum, taxFactor, toCents } from "../../../commerce/money.js";
import type { OrderLine } from "../../../commerce/order.js";
import type { ShopOrder } from "./order-schema.js";

/** Shipping is no position. The order has its gross and its net, and not always its rate. */
export function shippingLines(order: ShopOrder): OrderLine[] {
  if (toCents(order.invoiceShipping).isZero()) return [];
  const line = (rate: Decimal.Value, gross: Decimal.Value): OrderLine => ({
    kind: "shipping",
    name: order.dispatch?.name || "Versand",
    quantity: "1",
    gross: toCents(gross).toFixed(2),
    taxRate: decimal(rate).toFixed(),
  });
  if (order.taxFree) return [line(0, order.invoiceShipping)];
  const shares = order.isProportionalCalculation ? netGoodsByRate(order) : new Map<string, Decimal>();
  if (shares.size === 0) return [line(singleRate(order), order.invoiceShipping)];
  const parts = allocate(order.invoiceShipping, [...shares.values()]);
  return [...shares.keys()].map((rate, index) => line(rate, parts[index] ?? 0));
}

/** The shop's weights for proportional tax: taxed products, before vouchers. */
function netGoodsByRate({ details, net }: ShopOrder): Map<string, Decimal> {
  const shares = new Map<string, Decimal>();
  for (const { mode, taxRate, price, quantity } of details) {
    const value = price.times(quantity).div(taxFactor(net ? 0 : taxRate));
    const rate = taxRate.toFixed();
    if (mode === 0 && taxRate.gt(0) && value.gt(0)) shares.set(rate, sum([value, shares.get(rate) ?? 0]));
  }
  return shares;
}

/** The first known rate that leads from gross to net. Their quotient alone would give 18.9 for 19. */
function singleRate(order: ShopOrder): Decimal {
  const { invoiceShipping: gross, invoiceShippingNet: net, invoiceShippingTaxRate: stated } = order;
  const quotient = net.isZero() ? decimal(0) : gross.div(net).minus(1).times(100).abs();
  const ofPositions = order.details.map(({ taxRate }) => taxRate).sort((a, b) => b.cmp(a));
  const fits = (rate: Decimal): boolean => gross.div(taxFactor(rate)).minus(net).abs().lt("0.01");
  const known = [...(stated ? [stated] : []), ...ofPositions, quotient.round()];
  return known.find(fits) ?? stated ?? quotient.toDecimalPlaces(1);
}
