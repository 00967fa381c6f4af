import type { Goods } from "../../../commerce/article.js";
import { decimal } from "../../../commerce/money.js";
import { ArticleProblem } from "../../kit/articles.js";
import type { Settings } from "../settings.js";
import { taxClassOf } from "../tax-classes.js";
import type { ShopSetup } from "./shop-setup.js";

/**
 * The shop's class for the ERP's class and rate. The shop takes a class that it lacks for the standard one, without a
 * word, and a class with another rate would not fit the price.
 */
export function taxFields(
  { taxClass, taxRate }: Pick<Goods, "taxClass" | "taxRate">,
  { settings, setup, isVariation }: { settings: Settings; setup: ShopSetup; isVariation: boolean },
): object {
  if (!setup.calculatesTax || (!taxClass && !taxRate)) return {};
  const chosen = taxClass === "reduced" ? settings.reducedTaxClass : undefined;
  // Plugins add classes such as `virtual-reduced-rate` beside the shop's own.
  const slugs = [...new Set(["standard", ...setup.taxClasses.toSorted((a, b) => a.length - b.length)])];
  const named = slugs.filter((slug) => (chosen ? slug === chosen : taxClass && taxClassOf(slug) === taxClass));
  const charges = (slug: string): boolean => decimal(setup.homeRates.get(slug) ?? 0).eq(taxRate ?? -1);
  // A merchant's own choice stands, and so does the name where the shop's rates are not known.
  const slug =
    chosen || setup.homeRates.size === 0 || !taxRate
      ? named[0]
      : [...named, ...(taxClass === "exempt" ? [] : slugs)].find(charges);

  if (slug) return { tax_status: "taxable", tax_class: slug === "standard" ? "" : slug };
  // A variation has no tax status of its own.
  if (taxClass === "exempt" && !isVariation) return { tax_status: "none" };
  const remedy =
    taxClass === "reduced" ? `Add one, or set reducedTaxClass to one of: ${slugs.join(", ")}.` : "Add one.";
  throw new ArticleProblem(`The shop has no ${taxClass ?? "fitting"} tax class for ${taxRate ?? "?"} %. ${remedy}`);
}
