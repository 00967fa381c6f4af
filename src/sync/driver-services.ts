import type { ArticleImage } from "../commerce/article.js";
import { shift } from "../commerce/time.js";
import { type DriverContext, type ShopData, TryAgainError } from "../shops/contract.js";
import { getDriverValue, setDriverValue } from "../store/driver-value-rows.js";
import { imageByToken, imageToken } from "../store/image-rows.js";
import { withShopLock } from "../store/shop-rows.js";
import { hostedCatalog } from "./hosted-catalog.js";
import { imagePath } from "./images.js";
import { inboxOf } from "./inbox.js";
import type { Shop, SyncContext } from "./shop.js";

/** What drivers need from outside the database. */
export interface Outside {
  http(slug: string): DriverContext["http"];
  /** The gateway's address, without a slash at the end. */
  publicUrl(): string;
  filesRoot: string | undefined;
}

/** All that a driver gets, scoped to its shop. */
export function driverContext(context: SyncContext, outside: Outside, shop: Shop): DriverContext {
  const { db, clock, log } = context;
  const { id, slug, options } = shop;
  const publicUrl = outside.publicUrl();
  const gone = (image: ArticleImage): never => {
    throw new TryAgainError(`The image ${image.filename} was replaced in the meantime.`);
  };
  const tokenOf = async (image: ArticleImage): Promise<string> => (await imageToken(db, id, image.hash)) ?? gone(image);
  return {
    slug,
    shopUrl: `${publicUrl}/shops/${slug}/`,
    merchant: { homeCountry: options.homeCountry, timeZone: options.timeZone },
    http: outside.http(slug),
    filesRoot: outside.filesRoot,
    clock,
    log: log.child({ shop: slug }),
    ...shopData(context, shop, publicUrl),
    transaction: (work) => withShopLock(db, id, (tx) => work(shopData({ ...context, db: tx }, shop, publicUrl))),
    images: {
      url: async (image) => publicUrl + imagePath(await tokenOf(image), image.filename),
      read: async (image) => (await imageByToken(db, await tokenOf(image)))?.content ?? gone(image),
    },
  };
}

function shopData(context: SyncContext, shop: Shop, publicUrl: string): ShopData {
  const { db, clock } = context;
  return {
    store: {
      get: (key) => getDriverValue(db, shop.id, key, clock()),
      set: (key, value, options) =>
        setDriverValue(db, {
          shopId: shop.id,
          key,
          value,
          expiresAt: options ? shift(clock(), options.keepForMs) : null,
        }),
    },
    catalog: hostedCatalog(context, shop, publicUrl),
    inbox: inboxOf(context, shop),
  };
}
