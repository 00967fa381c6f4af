import { paged } from "./lists.js";

export const DEFAULT_SETTINGS = {
  woocommerce_prices_include_tax: "yes",
  woocommerce_calc_taxes: "yes",
  woocommerce_currency: "EUR",
  woocommerce_default_country: "DE:DE-BE",
  woocommerce_weight_unit: "kg",
  woocommerce_dimension_unit: "cm",
};

const GROUPS = { tax: /include_tax/, general: /calc_taxes|currency|country/, products: /_unit/ };

const RATES = [
  { country: "AT", rate: "20.0000", class: "standard" },
  { country: "DE", postcode: "27498", rate: "0.0000", class: "standard" },
  { country: "DE", rate: "19.0000", class: "standard" },
  { country: "DE", rate: "7.0000", class: "reduced-rate" },
];

export function settingRoutes(shop, [group, id]) {
  if (id) return { body: { value: shop.managesStock ? "yes" : "no" } };
  const settings = Object.entries(shop.settings).filter(([name]) => GROUPS[group].test(name));
  return { body: settings.map(([name, value]) => ({ id: name, value })) };
}

export function taxRoutes(shop, { query }, [classes]) {
  return classes
    ? { body: ["standard", ...shop.taxClasses].map((slug) => ({ slug })) }
    : paged(
        RATES.map((rate) => (rate.class === "reduced-rate" ? { ...rate, class: shop.reducedClass } : rate)),
        query,
      );
}
