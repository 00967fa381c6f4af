import { type Decimal, decimal, sum, taxFactor } from "../../commerce/money.js";
import type { WooCharge, WooOrder } from "./order-schema.js";

/** One of the taxes on a line. */
export interface AppliedTax {
  percent: Decimal;
  compound: boolean;
  amount: Decimal;
}

export interface Share {
  gross: Decimal;
  percent: Decimal;
}

/** How far a tax amount can be off when a plugin has rounded it. */
const TAX_ROUNDING = "0.01";

/** A line's taxes with their rates. These come from the order, never from a quotient of rounded amounts. */
export function taxesOn(charge: WooCharge, order: WooOrder): AppliedTax[] {
  const applied = charge.taxes.flatMap(({ id, total }) => {
    // An amount of zero on a line that costs something is a rate that does not apply to it.
    if (!total || (decimal(total).isZero() && !decimal(charge.total).isZero())) return [];
    const taxLine = order.tax_lines.find(({ rate_id }) => rate_id === id);
    const stated = decimal(taxLine?.rate_percent ?? 0);
    const percent = stated.isZero() ? inferPercent(id, order) : stated;
    return percent.isZero() ? [] : [{ percent, compound: taxLine?.compound ?? false, amount: decimal(total) }];
  });
  return decimal(charge.total).isZero() ? applied.slice(0, 1) : applied;
}

/** Old and imported orders lack the percentage. The roundest rate that explains the amounts is taken. */
function inferPercent(rateId: number, order: WooOrder): Decimal {
  const taxed = [...order.line_items, ...order.shipping_lines, ...order.fee_lines].flatMap((charge) => {
    const taxes = charge.taxes.filter(({ total }) => !decimal(total || 0).isZero());
    const tax = taxes.find(({ id }) => id === rateId)?.total;
    return tax ? [{ net: decimal(charge.total).abs(), tax: decimal(tax).abs(), alone: taxes.length === 1 }] : [];
  });
  const samples = taxed.some(({ alone }) => alone) ? taxed.filter(({ alone }) => alone) : taxed;
  const net = sum(samples.map((sample) => sample.net));
  if (net.isZero()) return decimal(0);
  const quotient = sum(samples.map(({ tax }) => tax))
    .div(net)
    .times(100);
  const leeway = decimal(TAX_ROUNDING).times(samples.length).div(net).times(100);
  const roundest = [0, 1]
    .map((places) => quotient.toDecimalPlaces(places))
    .find((rate) => rate.minus(quotient).abs().lte(leeway));
  return roundest ?? quotient.toDecimalPlaces(2);
}

/** Of the sums that the API offers, this one is closest to what was charged, however the shop rounds. */
export function grossOf(charge: WooCharge): Decimal {
  return decimal(charge.total).plus(charge.total_tax);
}

/** One rate for taxes that all apply to the whole amount, such as a state's and a city's. */
export function stackedPercent(taxes: AppliedTax[]): Decimal {
  const plain = sum(taxes.filter(({ compound }) => !compound).map(({ percent }) => percent));
  const compounded = taxes.filter(({ compound }) => compound);
  return compounded
    .reduce((factor, { percent }) => factor.times(taxFactor(percent)), taxFactor(plain))
    .minus(1)
    .times(100);
}

/** Shipping and fees may be taxed in shares: at each rate in the basket, and in part not at all. */
export function sharesOf(charge: WooCharge, taxes: AppliedTax[]): Share[] {
  const net = decimal(charge.total);
  const gross = grossOf(charge);
  const whole = { gross, percent: stackedPercent(taxes) };
  const shares = taxes.map(({ percent, amount }) => ({ percent, gross: amount.div(percent).times(100).plus(amount) }));
  // Stacked, each tax stands on the whole net amount. In shares, all of them together stand on it once at most.
  const bases = sum(taxes.map(({ percent, amount }) => amount.div(percent).times(100)));
  if (taxes.length === 0 || bases.abs().gt(net.abs().times(1.5))) return [whole];

  const rest = gross.minus(sum(shares.map((share) => share.gross)));
  const untaxed = net.minus(bases);
  if (untaxed.abs().lte(sum(taxes.map(({ percent }) => decimal(TAX_ROUNDING).div(percent).times(100))))) {
    return shares.map((share, index) => (index === 0 ? { ...share, gross: share.gross.plus(rest) } : share));
  }
  // More tax than the rates allow is left for the total check to report.
  return untaxed.isNegative() === net.isNegative() ? [...shares, { percent: decimal(0), gross: rest }] : [whole];
}
