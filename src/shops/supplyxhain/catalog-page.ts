import { hash } from "node:crypto";
import { z } from "zod";
import { inLanguage, type Localized } from "../../commerce/article.js";
import type { CatalogCategory } from "../../commerce/catalog-item.js";
import { HOUR } from "../../commerce/time.js";
import type { ListedItem } from "../contract.js";
import { listPrice } from "./pricing.js";
import { parseRequest } from "./requests.js";
import type { Visit } from "./vendor.js";

const MAX_PAGE_SIZE = 1024;
/** A first sync downloads every picture between two pages. */
const KEEP_BOOKMARK_MS = 12 * HOUR;

const wholeNumber = z
  .string()
  .regex(/^\d{1,9}$/, "must be a whole number")
  .transform(Number);
const idRanges = z
  .string()
  .max(2000)
  .transform((list) => list.replaceAll(" ", "").split(",").filter(Boolean))
  .pipe(z.array(z.string().regex(/^\d{1,15}(-\d{1,15})?$/, "must be an id, or a range such as 1-3")))
  .default([]);

const querySchema = z.object({
  search: z.string().max(200).optional(),
  category: idRanges,
  categories: idRanges,
  limit: wholeNumber
    .pipe(z.number().min(1))
    .transform((limit) => Math.min(limit, MAX_PAGE_SIZE))
    .default(MAX_PAGE_SIZE),
  page: wholeNumber.default(0),
});

export async function catalogPage(visit: Visit, parameters: Record<string, string>): Promise<object> {
  const { catalog, store, settings, customer } = visit;
  const given = Object.fromEntries(Object.entries(parameters).filter(([, value]) => value !== ""));
  const { search, category, categories, limit, page } = parseRequest(querySchema, given);
  const ranges = [...category, ...categories];
  const categoryIds = ranges.length > 0 ? withSubcategories(await catalog.categories(), ranges) : undefined;

  // An article that leaves between two pages would push another over the edge, and the client would trash that one.
  // So a page goes on behind the last item of the one before, if that was this customer's latest.
  const bookmarkKey = `bookmark/${customer.id}/${hash("sha256", JSON.stringify([search, ranges, limit]))}`;
  const [markedPage, markedPosition] = (page > 0 && (await store.get(bookmarkKey))?.split(" ").map(Number)) || [];
  const start = markedPage === page ? { after: markedPosition, offset: 0 } : { offset: page * limit };
  const items = await catalog.list({ currency: settings.currency, search, categoryIds, limit, ...start });
  const last = items[limit - 1];
  if (last) await store.set(bookmarkKey, `${page + 1} ${last.position}`, { keepForMs: KEEP_BOOKMARK_MS });
  return { limit, page, items: items.map(toArticle) };
}

function withSubcategories(categories: CatalogCategory[], ranges: string[]): string[] {
  const bounds = ranges.map((range) => range.split("-").map(Number));
  const isNamed = ({ id }: CatalogCategory): boolean =>
    bounds.some(([from = 0, to = from]) => Number(id) >= from && Number(id) <= to);
  const ids = new Set(categories.filter(isNamed).map(({ id }) => id));
  // A set's loop also visits what is added on the way.
  for (const id of ids) {
    for (const category of categories) if (category.parentId === id) ids.add(category.id);
  }
  return [...ids];
}

/** The client reads `categories`, `pictures` and `detailsHTML` without looking whether they are there. */
function toArticle(item: ListedItem): object {
  return {
    id: item.id,
    sku: item.sku,
    gtin: item.gtin,
    name: bothLanguages(item.name),
    detailsText: bothLanguages(item.summary),
    detailsHTML: bothLanguages(item.description),
    price: listPrice(item).toNumber(),
    quantity: item.stock,
    categories: item.categoryIds,
    pictures: item.pictures.map(({ url, thumbnailUrl, title }) => ({
      url,
      thumbnailURL: thumbnailUrl,
      title: bothLanguages(title ? { de: title } : item.name),
    })),
  };
}

function bothLanguages(text: Localized): Record<"de" | "en", string> {
  return { de: inLanguage(text, "de") ?? "", en: inLanguage(text, "en") ?? "" };
}
