import { type Article, skusOf } from "../../../commerce/article.js";
import { SECOND, shift } from "../../../commerce/time.js";
import type { ItemResult } from "../../contract.js";
import { ArticleProblem } from "../../kit/articles.js";
import { oneByOne } from "../../kit/isolate.js";
import type { ShopwareApi } from "../api.js";
import { CategoryTree } from "./categories.js";
import { findVariants, matchFor, newNumber } from "./find-variants.js";
import { saveImages } from "./images.js";
import { findProductId, rememberParent } from "./parents.js";
import { fetchProduct, type Product, variantsOf } from "./product-schema.js";
import { createProduct, updateProduct, updateVariant } from "./save-product.js";
import { ensureMainIsForSale, saveVariants, variantFor } from "./save-variants.js";
import type { Session } from "./session.js";
import { readSetup } from "./shop-setup.js";

/** After this long the rest of a batch is put off, so that shipments do not wait for a catalog. */
const TURN_MS = 20 * SECOND;

/** Each article starts with a look-up, so repeating it after any fault creates nothing twice. */
export async function sendArticles(api: ShopwareApi, articles: Article[]): Promise<ItemResult[]> {
  const { clock } = api.context;
  const setup = await readSetup(api);
  const categories = new CategoryTree(api, setup.rootCategory);
  const until = shift(clock(), TURN_MS);
  return oneByOne(api, articles, async (article) => {
    if (article !== articles[0] && clock() > until) return { status: "unfinished" };
    const variantWith = await findVariants(api, [article, ...article.variants].flatMap(skusOf));
    try {
      return await sendArticle({ api, setup, categories, variantWith }, article);
    } catch (error) {
      if (!(error instanceof ArticleProblem)) throw error;
      return { status: "failed", reason: error.message };
    }
  });
}

async function sendArticle(session: Session, article: Article): Promise<ItemResult> {
  const { api } = session;
  const present = await findProduct(session, article);
  if (!present && article.parentSku) {
    return { status: "retry", reason: `It is a variant of ${article.parentSku}, whose export has yet to create it.` };
  }
  const ownId = matchFor(article, session.variantWith)?.id;
  const own = present && variantsOf(present).find(({ id }) => id === ownId);
  if (present && own?.configuratorOptions.length && article.variants.length === 0) {
    await updateVariant(session, article, present, own);
    await ensureMainIsForSale(session, present.id);
    await saveImages(session, present.id, [], [{ variantId: own.id, images: article.images }]);
    return { status: "done" };
  }

  const id = present ? await updateProduct(session, article, present) : await createProduct(session, article);
  if (article.variants.length === 0) {
    await saveImages(session, id, article.images, []);
    return { status: "done" };
  }
  const problems = await saveVariants(session, article, await fetchProduct(api, id));
  const product = await fetchProduct(api, id);
  await rememberParent(api, newNumber(article), product);
  const variantImages = article.variants.flatMap((variant) => {
    const variantId = variantFor(session, product, variant)?.id;
    return variantId ? [{ variantId, images: variant.images }] : [];
  });
  await saveImages(session, id, article.images, variantImages);
  if (problems.length === 0) return { status: "done" };
  return { status: "failed", reason: `${problems.slice(0, 5).join(" ")} The rest is in the shop.` };
}

/** A parent is also found by its variants, but a plain product that has one of their numbers is not their family. */
async function findProduct({ api, variantWith }: Session, article: Article): Promise<Product | undefined> {
  const id = await findProductId(api, article, variantWith);
  if (id !== undefined) return fetchProduct(api, id);
  for (const candidate of new Set(article.variants.flatMap((goods) => matchFor(goods, variantWith)?.articleId ?? []))) {
    const product = await fetchProduct(api, candidate);
    if (product.configuratorSetId) return product;
  }
  return undefined;
}
