import { skusOf } from "../../commerce/article.js";
import { identifyImage } from "../../commerce/image.js";
import { decimal } from "../../commerce/money.js";
import { exportedAs } from "../../sync/catalog.js";
import { parseInput, RequestError } from "../../sync/errors.js";
import type { ShopGoods, ShopProduct } from "../../sync/shop.js";
import { within } from "../../sync/waiting.js";
import { type Surroundings, writeProduct } from "../articles/write-product.js";
import { isSafeSku } from "../cart/safe-text.js";
import type { WireValue } from "../wire/encoding.js";
import { phpRecord, phpText } from "../wire/php-schemas.js";
import { type Action, type Call, errorText } from "./action.js";

/** The ERP holds the whole answer in memory, several times over. */
const MAX_IMAGE_BYTES = 24 * 2 ** 20;

/** The import job sends `nummerintern`, and the button on one article `nummer`. */
const requestSchema = phpRecord({ nummerintern: phpText, nummer: phpText });

export const listArticlesAction: Action = {
  async run({ shop, listing, sync, deadline }) {
    const skus = await listing.list(shop, deadline);
    const unusable = skus.filter((sku) => !isSafeSku(sku));
    if (unusable.length > 0) {
      sync.log.warn({ shop: shop.slug, count: unusable.length }, "products without a usable SKU are not imported");
    }
    return [...new Set(skus.filter(isSafeSku))];
  },
  // The ERP walks through any other answer as if it were the list.
  failure: (cause) => ({ errors: [errorText(cause)] }),
};

export const getArticleAction: Action = {
  async run(call) {
    const { shop, data, sync } = call;
    const { nummerintern, nummer } = parseInput(requestSchema, data);
    const wanted = nummerintern || nummer;
    const connection = shop.connection();
    if (!connection.readProduct)
      throw new RequestError("invalid", "Importing articles is not supported for this kind of shop.");
    const [known] = nummerintern ? [] : (await exportedAs(sync, shop, [wanted])).filter(({ sku }) => sku === wanted);
    const found = isSafeSku(wanted)
      ? await connection.readProduct(known ?? { sku: wanted, foreignNumbers: [] })
      : undefined;
    if (!found) throw new RequestError("not-found", `The shop has no product with the SKU ${wanted}.`);
    const mayCreate = nummerintern !== "";

    const exported = await lastExports(call, found);
    // The ERP does not find a blocked article by its number, and would create a second one.
    const isBlocked = ({ sku }: ShopGoods): boolean => mayCreate && exported(sku)?.active === false;
    if (isBlocked(found)) throw new RequestError("conflict", `The ERP has ${wanted} already, as an inactive article.`);
    // The button updates one article and would stop at the first element anyway.
    const product = { ...found, variants: found.variants.filter((variant) => mayCreate && !isBlocked(variant)) };
    const pictures = await downloadImages([product, ...product.variants], call);
    const elements = writeProduct(product, {
      mayCreate,
      exported,
      pictures: (item) => pictures.get(item) ?? [],
      weight: (kilograms) =>
        decimal(kilograms)
          .times(shop.options.weightUnit === "g" ? 1000 : 1)
          .toFixed(),
    });
    return elements.length === 1 ? (elements[0] ?? null) : elements;
  },
  failure: errorText,
};

async function lastExports({ shop, sync }: Call, product: ShopProduct): Promise<Surroundings["exported"]> {
  const articles = await exportedAs(
    sync,
    shop,
    [product, ...product.variants, ...product.related].map(({ sku }) => sku),
  );
  const exported = [...articles, ...articles.flatMap(({ variants }) => variants)];
  return (sku) => exported.find((candidate) => skusOf(candidate).includes(sku));
}

/** All of an article's images or none: the ERP takes images only for an article that has no files yet. */
async function downloadImages(
  goods: ShopGoods[],
  { shop, sync, deadline }: Call,
): Promise<Map<ShopGoods, WireValue[]>> {
  const pictures = new Map<ShopGoods, WireValue[]>();
  let size = 0;
  const download = async ({ filename, load }: ShopGoods["images"][number]): Promise<WireValue> => {
    const content = await load();
    const image = await identifyImage(content, filename);
    size += content.length;
    if (!image) throw new RequestError("invalid", `${filename} is not an image.`);
    if (size > MAX_IMAGE_BYTES) throw new RequestError("invalid", "The product's images are too large together.");
    return { path: image.filename, content: Buffer.from(content).toString("base64") };
  };
  for (const item of goods) {
    try {
      const timeLeft = deadline - performance.now();
      const done = timeLeft > 0 ? await within(timeLeft, Promise.all(item.images.map(download))) : "timed-out";
      if (done === "timed-out") throw new RequestError("invalid", "The time for the answer ran out.");
      pictures.set(item, done);
    } catch (error) {
      sync.log.warn({ shop: shop.slug, article: item.sku, err: error }, "an article is imported without its images");
    }
  }
  return pictures;
}
