import type { ArticleImage } from "../commerce/article.js";
import { type DriverContext, TryAgainError } from "../shops/contract.js";
import { getDriverValue, setDriverValue } from "../store/driver-value-rows.js";
import { imageByToken, imageToken } from "../store/image-rows.js";
import type { Shop, SyncContext } from "./shop.js";

/** What drivers need from outside the database. */
export interface Outside {
  http: DriverContext["http"];
  imageUrl(token: string, filename: string): string;
}

/** All that a driver gets, scoped to its shop. */
export function driverContext({ db, clock, log }: SyncContext, outside: Outside, { id, slug }: Shop): DriverContext {
  const gone = (image: ArticleImage): never => {
    throw new TryAgainError(`The image ${image.filename} was replaced in the meantime.`);
  };
  const tokenOf = async (image: ArticleImage): Promise<string> => (await imageToken(db, id, image.hash)) ?? gone(image);
  return {
    slug,
    http: outside.http,
    clock,
    log: log.child({ shop: slug }),
    store: {
      get: (key) => getDriverValue(db, id, key),
      set: (key, value) => setDriverValue(db, id, key, value),
    },
    images: {
      url: async (image) => outside.imageUrl(await tokenOf(image), image.filename),
      read: async (image) => (await imageByToken(db, await tokenOf(image)))?.content ?? gone(image),
    },
  };
}
