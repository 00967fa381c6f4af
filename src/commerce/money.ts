import { Decimal } from "decimal.js";
import { z } from "zod";

export type { Decimal };

// Half away from zero is how shops and the ERP round.
const Exact = Decimal.clone({ precision: 40, rounding: Decimal.ROUND_HALF_UP });

/** An amount, rate or quantity as it is stored and passed around, such as `"-12.50"`. */
export const decimalSchema = z.string().regex(/^-?\d{1,10}(\.\d{1,20})?$/, "must be a decimal number such as 12.50");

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

/** The step to which amounts in this currency are rounded: a cent, or one yen. */
export function roundingStep(currency: string): Decimal {
  const digits = new Intl.NumberFormat("en", { style: "currency", currency }).resolvedOptions().maximumFractionDigits;
  return decimal(digits === 0 ? 1 : "0.01");
}
