import type { Catalog, CatalogQuery } from "../supplier.js";
import { type Article, type BaseDocument, catalogPageSchema, type QuotedLine } from "./answers.js";
import { textIn } from "./language.js";
import type { VendorApi } from "./vendor-api.js";

const PAGE_SIZE = 1024;
const MAX_PAGES = 200;
const MAX_SEARCHES = 20;

export async function catalogPage(
  api: VendorApi,
  base: BaseDocument,
  query: Omit<CatalogQuery, "language">,
): Promise<{ items: Article[]; isLast: boolean }> {
  const url = api.resolve(base.catalog_url);
  for (const [name, value] of Object.entries(query)) if (value !== undefined) url.searchParams.set(name, String(value));
  const { items, limit } = await api.get(url, catalogPageSchema);
  return { items, isLast: items.length < (limit ?? query.limit) };
}

export async function browse(api: VendorApi, { language, ...query }: CatalogQuery): Promise<Catalog> {
  const base = await api.discover();
  const { items, isLast } = await catalogPage(api, base, query);
  const shownIn = language ?? api.settings.language;
  return {
    vendor: base.vendor_name ?? base.vendor,
    currency: base.currency,
    categories: Object.entries(base.categories).map(([id, { name, parent }]) => ({
      id,
      name: textIn(name, shownIn),
      parent,
    })),
    items: items.map(({ name, detailsText, quantity, detailURL, ...article }) => ({
      ...article,
      name: textIn(name, shownIn),
      description: textIn(detailsText, shownIn),
      stock: quantity,
      url: detailURL,
    })),
    next: isLast ? null : query.page + 1,
  };
}

/** By product. The protocol cannot ask for one article: a search often finds it, and else the catalog is read through. */
export async function listPrices(
  api: VendorApi,
  base: BaseDocument,
  lines: QuotedLine[],
): Promise<Map<string | null, string | null>> {
  const prices = new Map<string | null, string | null>();
  const missing = (): QuotedLine[] => lines.filter(({ product }) => !prices.has(product));
  const note = (articles: Article[]): void => {
    for (const line of missing()) {
      // The gateway's own vendor takes SKUs too, and names the SKU of what it has quoted.
      const article = articles.find(({ id, sku }) => (sku && line.sku ? sku === line.sku : id === line.product));
      if (article) prices.set(line.product, article.price);
    }
  };

  for (const { sku, product } of lines.length <= MAX_SEARCHES ? lines : []) {
    if (prices.has(product)) continue;
    note((await catalogPage(api, base, { search: sku ?? product ?? "", page: 0, limit: PAGE_SIZE })).items);
  }
  let firstBefore: string | undefined;
  for (let page = 0; page < MAX_PAGES && missing().length > 0; page++) {
    const { items, isLast } = await catalogPage(api, base, { page, limit: PAGE_SIZE });
    note(items);
    // A vendor that ignores `page` has no last one.
    if (isLast || items[0]?.id === firstBefore) break;
    firstBefore = items[0]?.id;
  }
  return prices;
}
