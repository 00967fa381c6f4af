import { type CatalogItem, numericId } from "../commerce/catalog-item.js";
import type { Catalog, ListedItem } from "../shops/contract.js";
import { type CatalogRow, findCatalogItems, listCatalogItems, listCategories } from "../store/catalog-rows.js";
import { imageTokens } from "../store/image-rows.js";
import { type StockFigure, stockFigures } from "../store/stock-rows.js";
import { imagePath, thumbnailPath } from "./images.js";
import { publishArticles } from "./publish-articles.js";
import { sellableStock } from "./sellable-stock.js";
import type { Shop, SyncContext } from "./shop.js";

/** The catalog of a shop that the gateway hosts, with today's stock and the addresses of its pictures. */
export function hostedCatalog(context: SyncContext, shop: Shop, publicUrl: string): Catalog {
  const { db } = context;

  async function complete(rows: CatalogRow[]): Promise<ListedItem[]> {
    if (rows.length === 0) return [];
    const skus = rows.map(({ data }) => data.sku);
    const hashes = rows.flatMap(({ data }) => data.images.map(({ hash }) => hash));
    const [figures, sellable, tokens] = await Promise.all([
      stockFigures(db, shop.id, skus),
      sellableStock(context, shop),
      imageTokens(db, shop.id, hashes),
    ]);
    return rows.map(({ position, data: item }) => {
      const figure = figures.get(item.sku) ?? initialFigure(item);
      const pictures = item.images.flatMap(({ hash, filename, title, alt }) => {
        const token = tokens.get(hash);
        if (!token) return [];
        const url = publicUrl + imagePath(token, filename);
        return { url, thumbnailUrl: publicUrl + thumbnailPath(token, filename), title: title ?? alt };
      });
      const stock = item.soldOut ? 0 : figure && sellable(figure);
      return Object.assign(item, { position, stock, pictures });
    });
  }

  return {
    publish: (skus) => publishArticles(context, shop, skus),
    list: async (query) => complete(await listCatalogItems(db, shop.id, query)),
    async find(keys) {
      const items = await complete(await findCatalogItems(db, shop.id, [...keys, ...keys.map(numericId)]));
      const known = new Map(items.flatMap((item) => [[item.sku, item] as const, [item.id, item] as const]));
      return new Map([...known].filter(([key]) => keys.includes(key)));
    },
    categories: () => listCategories(db, shop.id),
  };
}

function initialFigure({ sku, initialStock: quantity }: CatalogItem): StockFigure | undefined {
  return quantity === undefined ? undefined : { sku, foreignNumbers: [], quantity, receivedAt: new Date(0) };
}
