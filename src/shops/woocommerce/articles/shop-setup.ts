import { z } from "zod";
import { type Decimal, decimal } from "../../../commerce/money.js";
import { MINUTE } from "../../../commerce/time.js";
import { RefusedError } from "../../errors.js";
import type { WooApi } from "../api.js";
import { CategoryTree } from "./category-tree.js";
import { nameSchema } from "./product-schema.js";

const KILOGRAMS_PER: Readonly<Record<string, string>> = {
  kg: "1",
  g: "0.001",
  lbs: "0.45359237",
  oz: "0.028349523125",
};
const CENTIMETRES_PER: Readonly<Record<string, string>> = { m: "100", cm: "1", mm: "0.1", in: "2.54", yd: "91.44" };

/** An ERP that exports one article per call must not cost five more requests each time. */
const KEEP_MS = MINUTE;

/** How the shop is set up, as far as products depend on it. */
export interface ShopSetup {
  /** Prices are entered as the buyer pays them. */
  grossPrices: boolean;
  calculatesTax: boolean;
  currency: string | undefined;
  kilogramsPerUnit: Decimal;
  centimetresPerUnit: Decimal;
  taxClasses: string[];
  globalAttributes(): Promise<{ id: number; name: string }[]>;
  categories(): Promise<CategoryTree>;
  /** The percent that each class charges in the shop's own country. */
  homeRates: Map<string, string>;
}

const none = z.string().catch("");
const taxRateSchema = z.object({
  country: none,
  state: none,
  postcode: none,
  city: none,
  rate: z.string(),
  class: z.string(),
});

/** Returns the function that gives the shop's set-up, read at most once a minute. */
export function rememberSetup(api: WooApi): () => Promise<ShopSetup> {
  let kept: { at: number; setup: () => Promise<ShopSetup> } | undefined;
  return () => {
    const now = api.context.clock().getTime();
    if (!kept || Math.abs(now - kept.at) > KEEP_MS) kept = { at: now, setup: once(() => readSetup(api)) };
    return kept.setup();
  };
}

async function readSetup(api: WooApi): Promise<ShopSetup> {
  const tax = await readSettings(api, "tax");
  const general = await readSettings(api, "general");
  const products = await readSettings(api, "products");
  const classes = await api.get("taxes/classes", {}, z.array(z.object({ slug: z.string() })));
  const calculatesTax = general.get("woocommerce_calc_taxes") !== "no";
  const country = general.get("woocommerce_default_country")?.slice(0, 2);
  const attributes = z.array(z.object({ id: z.number(), name: nameSchema }));
  return {
    grossPrices: !calculatesTax || tax.get("woocommerce_prices_include_tax") === "yes",
    calculatesTax,
    currency: general.get("woocommerce_currency"),
    kilogramsPerUnit: decimal(KILOGRAMS_PER[products.get("woocommerce_weight_unit") ?? ""] ?? 1),
    centimetresPerUnit: decimal(CENTIMETRES_PER[products.get("woocommerce_dimension_unit") ?? ""] ?? 1),
    taxClasses: classes.body.map(({ slug }) => slug),
    globalAttributes: once(async () => (await api.get("products/attributes", {}, attributes)).body),
    categories: once(() => CategoryTree.read(api)),
    homeRates: calculatesTax && country ? await readHomeRates(api, country) : new Map(),
  };
}

async function readHomeRates(api: WooApi, country: string): Promise<Map<string, string>> {
  // Not the exceptions for a region, such as Heligoland's 0 %.
  const rates = (await api.all("taxes", {}, taxRateSchema)).filter(
    ({ state, postcode, city }) => !state && !postcode && !city,
  );
  // A rate for the country replaces one for all countries.
  const applying = ["", country].flatMap((code) => rates.filter((rate) => rate.country === code).reverse());
  return new Map(applying.map((rate) => [rate.class, rate.rate]));
}

async function readSettings(api: WooApi, group: string): Promise<Map<string, string>> {
  const schema = z.array(z.object({ id: z.string(), value: z.string().catch("") }));
  try {
    const { body } = await api.get(`settings/${group}`, { _fields: "id,value" }, schema);
    return new Map(body.map(({ id, value }) => [id, value]));
  } catch (error) {
    // A group that the shop does not have leaves WooCommerce's defaults in force.
    if (error instanceof RefusedError && error.answer.status === 404) return new Map();
    throw error;
  }
}

/** Keeps a result, but not a failure. */
function once<Result>(load: () => Promise<Result>): () => Promise<Result> {
  let loading: Promise<Result> | undefined;
  return () => {
    loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
    return loading;
  };
}
