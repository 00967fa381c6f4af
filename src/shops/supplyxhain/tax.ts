import salesTax from "sales-tax";
import { isInEuVatArea } from "../../commerce/countries.js";
import { decimal } from "../../commerce/money.js";
import type { ListedItem } from "../contract.js";
import { isBilled } from "./settings.js";
import type { Visit } from "./vendor.js";

export interface Taxation {
  /** Why nothing is taxed. */
  exemption?: "export" | "intra-community";
  /** Percent. `doubt` is for the vendor, before the order ships. */
  rateOf(item: ListedItem): { rate: string; taxClass?: "standard" | "reduced" | undefined; doubt?: string };
}

const AT_HOME: Taxation = {
  rateOf: ({ taxRate, taxClass }) => ({
    rate: decimal(taxRate).toDecimalPlaces(2).toFixed(),
    taxClass: taxClass === "exempt" ? undefined : taxClass,
  }),
};

function exempt(exemption: Taxation["exemption"]): Taxation {
  return { exemption, rateOf: () => ({ rate: "0" }) };
}

export async function taxationFor({ settings, customer, merchant }: Visit, destination: string): Promise<Taxation> {
  const { homeCountry } = merchant;
  if (destination === homeCountry) return AT_HOME;
  const withinEu = isInEuVatArea(homeCountry) && isInEuVatArea(destination);
  // A sale to a business is no distance sale: it is tax-free with a foreign VAT id, and else taxed at home.
  if (withinEu && isBilled(customer)) {
    return isForeignEuVatId(customer.vatId, homeCountry) ? exempt("intra-community") : AT_HOME;
  }
  if (withinEu && settings.euTax === "home") return AT_HOME;

  const standard = settings.standardTaxRates[destination] ?? (withinEu ? await standardRateOf(destination) : undefined);
  if (standard === undefined) return exempt("export");
  const reduced = settings.reducedTaxRates[destination];
  return {
    rateOf({ taxRate, taxClass }) {
      if (decimal(taxRate).isZero()) return { rate: "0" };
      if (taxClass !== "reduced") return { rate: standard, taxClass: "standard" };
      // Countries have several reduced rates, and each for other goods. Too much tax is the mistake that can be mended.
      const doubt = `No reduced tax rate is set for ${destination}, so all goods were charged ${standard} %.`;
      return reduced === undefined ? { rate: standard, taxClass: "standard", doubt } : { rate: reduced, taxClass };
    },
  };
}

function isForeignEuVatId(vatId: string | undefined, homeCountry: string): boolean {
  const country = vatId?.slice(0, 2).replace("EL", "GR") ?? "";
  return isInEuVatArea(country) && country !== homeCountry;
}

/** From the library's own table. Without a VAT id to check, it makes no request. */
async function standardRateOf(country: string): Promise<string> {
  const { rate } = await salesTax.getSalesTax(country);
  return decimal(rate).times(100).toDecimalPlaces(2).toFixed();
}
