import { decodeHTMLStrict } from "entities";
import { z } from "zod";
import { type ArticleIdentity, skusOf } from "../../commerce/article.js";
import { fieldsOf, PAGE_SIZE, type WooApi } from "./api.js";
import type { Query } from "./authentication.js";

export const productHeadSchema = z.object({
  id: z.number(),
  parent_id: z.number().catch(0),
  sku: z.string().catch(""),
  /** Older shops leave it out on the variations' own routes. */
  type: z.string().catch("variation"),
});

type ProductHead = z.output<typeof productHeadSchema>;

export function isVariation({ type }: ProductHead): boolean {
  return type.endsWith("variation");
}

/** Web servers refuse addresses of more than 8 KB. */
const MAX_FILTER_BYTES = 5000;

/** Looks up products and variations. The result gives those with a SKU: none, one, or several that share it. */
export async function findProducts<Product extends ProductHead>(
  api: WooApi,
  skus: string[],
  schema: z.ZodType<Product> & { shape: object },
  query: Query = {},
): Promise<(sku: string) => Product[]> {
  const _fields = fieldsOf(schema);
  const found = new Map<number, Product>();
  for (const sku of toFilters([...new Set(skus)])) {
    for (const product of await api.all("products", { ...query, sku, _fields }, schema)) found.set(product.id, product);
  }
  // The filter also matches other accents and pieces of a SKU, so what comes back is compared.
  const products = [...found.values()].map((product) => ({ product, sku: decodeHTMLStrict(product.sku).trim() }));
  return (wanted) => {
    const alike = products.filter(({ sku }) => sku.toLowerCase() === decodeHTMLStrict(wanted).toLowerCase());
    const exact = alike.filter(({ sku }) => sku === wanted);
    return (exact.length > 0 ? exact : alike).map(({ product }) => product);
  };
}

/** The products under the first of an article's SKUs that the shop knows. */
export function matchesFor<Product>(identity: ArticleIdentity, productsWith: (sku: string) => Product[]): Product[] {
  return (
    skusOf(identity)
      .map(productsWith)
      .find((products) => products.length > 0) ?? []
  );
}

/** The filter is a comma list, except that a lone `0` would list the whole shop. */
function toFilters(skus: string[]): string[] {
  // A SKU with a comma is found only alone. After a `<`, WordPress takes the rest of the list for HTML.
  const goesAlone = (sku: string): boolean => /[,<]/.test(sku);
  const lists: string[][] = [];
  for (const sku of skus.filter((candidate) => !goesAlone(candidate))) {
    const last = lists.at(-1);
    const fits = last && last.length < PAGE_SIZE && encodeURIComponent([...last, sku].join()).length < MAX_FILTER_BYTES;
    if (fits) last.push(sku);
    else lists.push([sku]);
  }
  const filters = [...lists.map((list) => list.join()), ...skus.filter(goesAlone)];
  return filters.map((filter) => (filter === "0" ? "0,0" : filter));
}
