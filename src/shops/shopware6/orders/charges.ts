import { type Decimal, decimal, sum } from "../../../commerce/money.js";
import { adjustmentKind, type OrderLine } from "../../../commerce/order.js";
import type { CalculatedPrice, ShopwareOrder } from "./order-schema.js";

export type TaxStatus = ShopwareOrder["price"]["taxStatus"];
export type Charge = Omit<OrderLine, "gross" | "unitNet" | "taxRate">;

type Share = CalculatedPrice["calculatedTaxes"][number];

const CENT = decimal("0.01");

/** One line for each tax rate of a price. Goods must ship once, so only the largest share has their SKU and quantity. */
export function chargeLines(charge: Charge, price: CalculatedPrice, taxStatus: TaxStatus): OrderLine[] {
  return sharesOf(price, taxStatus).map((share, index) => {
    const gross = (taxStatus === "net" ? share.price.plus(share.tax) : share.price).toFixed();
    const kind = charge.kind === "product" ? adjustmentKind(gross) : charge.kind;
    const line = index === 0 ? charge : { kind, name: charge.name, quantity: "1" };
    const hasNetPrice = taxStatus !== "gross" && decimal(line.quantity).gt(0);
    return {
      ...line,
      gross,
      taxRate: share.taxRate.toFixed(),
      unitNet: hasNetPrice ? share.price.div(line.quantity).toDecimalPlaces(8).toFixed() : undefined,
    };
  });
}

/** The parts of a price by rate, the largest first. They add up to it exactly. */
function sharesOf({ totalPrice, calculatedTaxes }: CalculatedPrice, taxStatus: TaxStatus): Share[] {
  const bySize = calculatedTaxes.toSorted((a, b) => b.price.abs().cmp(a.price.abs()));
  const [largest, ...others] = taxStatus === "tax-free" ? [] : bySize;
  if (!largest) return [untaxed(totalPrice)];
  // Orders that plugins create often have the net or the unit price as a share. The tax then shows what was meant.
  const taxOnWhole = totalPrice.times(largest.taxRate).div(taxStatus === "net" ? 100 : largest.taxRate.plus(100));
  if (others.length === 0 && taxOnWhole.minus(largest.tax).abs().lte(CENT)) return [{ ...largest, price: totalPrice }];
  const smaller = others.filter(({ price }) => !price.isZero());
  const rest = totalPrice.minus(sum(bySize.map(({ price }) => price)));
  // Each share is rounded by itself. More is left where a discount also covers a line without tax rules.
  return rest.abs().lte(CENT.times(bySize.length))
    ? [{ ...largest, price: largest.price.plus(rest) }, ...smaller]
    : [largest, ...smaller, untaxed(rest)].filter(({ price }) => !price.isZero());
}

function untaxed(price: Decimal): Share {
  return { price, tax: decimal(0), taxRate: decimal(0) };
}
