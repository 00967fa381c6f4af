import { Decimal } from "decimal.js";
import { z } from "zod";

export type { Decimal };

// Half away from zero is how shops and the ERP round.
const Exact = Decimal.clone({ precision: 40, rounding: Decimal.ROUND_HALF_UP });

/** An amount, rate or quantity as it is stored and passed around, such as `"-12.50"`. */
export const decimalSchema = z.string().regex(/^-?\d{1,10}(\.\d{1,20})?$/, "must be a decimal number such as 12.50");

/** An exact number to calculate with, which rounds half away from zero. `.toFixed()` gives its text. */
export function decimal(value: Decimal.Value): Decimal {
  return new Exact(value);
}

export function sum(values: readonly Decimal.Value[]): Decimal {
  return values.reduce<Decimal>((total, value) => total.plus(value), decimal(0));
}

export function toCents(value: Decimal.Value): Decimal {
  return decimal(value).toDecimalPlaces(2);
}

/** 1.19 for a rate of 19 percent. */
export function taxFactor(percent: Decimal.Value): Decimal {
  return decimal(percent).div(100).plus(1);
}

/** The step to which amounts are rounded: a cent, or one yen, unless a shop has its own number of decimals. */
export function roundingStep(currency: string, decimals?: number): Decimal {
  const usual = new Intl.NumberFormat("en", { style: "currency", currency }).resolvedOptions().maximumFractionDigits;
  return decimal(10).pow(-(decimals ?? (usual === 0 ? 0 : 2)));
}

/** Splits an amount in whole cents by weights. What rounding leaves over goes to the heaviest part. */
export function allocate(amount: Decimal.Value, weights: readonly Decimal[]): Decimal[] {
  const total = sum(weights);
  const parts = weights.map((weight) => (total.isZero() ? decimal(0) : toCents(weight.times(amount).div(total))));
  const heaviest = weights.findIndex((weight) => weights.every((other) => weight.gte(other)));
  return parts.map((part, index) => (index === heaviest ? part.plus(toCents(amount).minus(sum(parts))) : part));
}
