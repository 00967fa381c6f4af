import { isInEuVatArea } from "../../commerce/countries.js";
import { type Decimal, decimal } from "../../commerce/money.js";
import type { ShippingRule } from "./settings.js";
import { Rejection, type Visit } from "./vendor.js";

const FREE_SHIPPING = { de: "Versand", en: "Shipping" } as const;

export interface Load {
  country: string;
  weightKg: Decimal;
  goodsNet: Decimal;
}

/** Of the rules that carry the weight, those that name the country most closely count, and of these the cheapest. */
export function chooseShipping({ settings, customer }: Visit, load: Load): { name: string; net: Decimal } {
  const { country, weightKg, goodsNet } = load;
  if (settings.shipping.length === 0) return { name: FREE_SHIPPING[customer.language], net: decimal(0) };
  const reaching = settings.shipping.filter((rule) => closeness(rule, country) > 0);
  const [best] = reaching
    .filter(({ maxWeightKg }) => maxWeightKg === undefined || weightKg.lte(maxWeightKg))
    .map((rule) => ({
      rule,
      net: decimal(rule.freeAbove !== undefined && goodsNet.gte(rule.freeAbove) ? 0 : rule.price),
    }))
    .sort((a, b) => closeness(b.rule, country) - closeness(a.rule, country) || a.net.cmp(b.net));
  if (best) return { name: best.rule.name, net: best.net };
  const what = reaching.length > 0 ? ` ${weightKg.toFixed()} kg` : "";
  throw new Rejection(422, `${settings.vendorName} does not ship${what} to ${country}.`);
}

function closeness({ countries }: ShippingRule, country: string): number {
  if (countries.includes(country)) return 3;
  if (countries.includes("EU") && isInEuVatArea(country)) return 2;
  return countries.length === 0 ? 1 : 0;
}
