import { isInEuVatArea } from "../../commerce/countries.js";
import { type Decimal, decimal } from "../../commerce/money.js";
import type { Order, OrderLine } from "../../commerce/order.js";
import { type CartPart, withoutEmpty } from "./fields.js";
import { safeToken } from "./safe-text.js";

/** The values of `ust_befreit`. */
const TAXATION = { domestic: "0", eu: "1", export: "2", exemptAtHome: "3" } as const;

/** The ERP wants both header rates, above 1, even when no line uses one. */
const UNUSED_RATES = { standard: "19", reduced: "7" } as const;
/** No standard rate in the EU may be lower. */
const LOWEST_STANDARD_RATE = 15;

export interface TaxCase extends CartPart {
  /** The VAT id that the ERP may see: with one, it drops the tax from any EU order. */
  vatId: string;
  classOf(rate: Decimal): "normal" | "ermaessigt" | "befreit";
}

/** The ERP keeps two decimals of a rate, so prices must be worked out from those. */
export function erpRate(line: OrderLine): Decimal {
  return decimal(line.taxRate).toDecimalPlaces(2);
}

/** Chooses the header that makes the ERP add just the tax that the shop charged. */
export function taxCaseOf(order: Order, homeCountry: string): TaxCase {
  const taxed = order.lines.filter((line) => !erpRate(line).isZero()).sort((a, b) => erpRate(b).cmp(erpRate(a)));
  const taxation = taxationOf(order, homeCountry, taxed.length > 0);
  const buyerVatId = safeToken(order.vatId, 64);
  const paidVatAbroad = taxation === TAXATION.eu && taxed.length > 0;

  const standard = standardRate(taxed);
  const reduced = taxed.map(erpRate).find((rate) => !standard?.eq(rate));

  return {
    fields: withoutEmpty({
      ust_befreit: taxation,
      steuerfrei: taxed.length === 0 && "1",
      steuersatz_normal: standard?.gt(1) ? standard.toFixed() : UNUSED_RATES.standard,
      steuersatz_ermaessigt: reduced?.gt(1) ? reduced.toFixed() : UNUSED_RATES.reduced,
    }),
    notes: paidVatAbroad && buyerVatId ? [`The buyer paid VAT and gave the VAT id ${buyerVatId}.`] : [],
    vatId: paidVatAbroad ? "" : buyerVatId,
    classOf: (rate) => (rate.isZero() ? "befreit" : standard?.eq(rate) ? "normal" : "ermaessigt"),
  };
}

/** `taxed` has the highest rate first. */
function standardRate(taxed: OrderLine[]): Decimal | undefined {
  const named = taxed.find((line) => line.taxClass === "standard");
  if (named) return erpRate(named);
  const [highest] = taxed.map(erpRate);
  if (!highest) return undefined;
  // Two rates need both header fields, or the total would depend on a setting that is off by default.
  if (taxed.some((line) => !erpRate(line).eq(highest))) return highest;
  const reduced = highest.lt(LOWEST_STANDARD_RATE) || taxed.some((line) => line.taxClass === "reduced");
  return reduced ? undefined : highest;
}

function taxationOf(order: Order, homeCountry: string, taxed: boolean): string {
  const pickedUp = taxed && order.shipping?.pickup;
  const destination = pickedUp ? homeCountry : (order.delivery?.country ?? order.billing.country ?? homeCountry);
  if (destination === homeCountry) return taxed ? TAXATION.domestic : TAXATION.exemptAtHome;
  if (isInEuVatArea(destination) && isInEuVatArea(homeCountry)) return TAXATION.eu;
  // As an export, the country alone would make it tax-free.
  return taxed ? TAXATION.domestic : TAXATION.export;
}
