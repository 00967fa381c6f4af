import type { Article } from "../../../commerce/article.js";
import { ArticleProblem } from "../../kit/articles.js";
import { changedCategories } from "./categories.js";
import { configuratorOptions, configuratorSet } from "./configurator.js";
import { matchFor } from "./find-variants.js";
import { productFields, taxRateOf, variantChange } from "./product-fields.js";
import type { Product, ShopVariant } from "./product-schema.js";
import { propertyFields } from "./properties.js";
import type { Session } from "./session.js";

/** Creates a product with its main variant, which for a parent is the first that is for sale. Returns its id. */
export async function createProduct(session: Session, article: Article): Promise<number> {
  const free = article.variants.filter((variant) => !matchFor(variant, session.variantWith));
  const main = free.find(({ active }) => active) ?? free[0];
  const [taken] = article.variants;
  if (!main && taken) {
    throw new ArticleProblem(`The SKU of its variant ${taken.sku} belongs to another product in the shop.`);
  }
  const taxRate = taxRateOf(session, article, undefined);
  const { fields, saved } = await variantChange(session, article, main ?? article, { present: undefined, taxRate });
  const id = await session.api.create("articles", {
    ...productFields(session, article, undefined),
    ...(await propertyFields(session, article, undefined)),
    categories: await changedCategories(session, article, undefined),
    configuratorSet: main && configuratorSet(article, undefined),
    mainDetail: { ...fields, configuratorOptions: main && configuratorOptions(main) },
  });
  await saved();
  return id;
}

export async function updateProduct(session: Session, article: Article, present: Product): Promise<number> {
  const { api } = session;
  const isPlain = article.variants.length === 0 && present.mainDetail.id === matchFor(article, session.variantWith)?.id;
  const target = { present: present.mainDetail, taxRate: taxRateOf(session, article, present) };
  const main = isPlain ? await variantChange(session, article, article, target) : undefined;
  await api.update(`articles/${present.id}`, {
    ...productFields(session, article, present),
    ...(await propertyFields(session, article, present)),
    mainDetail: main?.fields,
  });
  await main?.saved();
  // On their own: the shop deletes the old ones first, and does not restore them if another field is refused.
  const categories = await changedCategories(session, article, present);
  if (categories) await api.update(`articles/${present.id}`, { categories });
  return present.id;
}

/** A variant that is exported on its own changes nothing that it shares with the others. */
export async function updateVariant(
  session: Session,
  article: Article,
  product: Product,
  present: ShopVariant,
): Promise<void> {
  const { fields, saved } = await variantChange(session, article, article, { present, taxRate: product.tax.tax });
  await session.api.update(`variants/${present.id}`, fields);
  await saved();
}
