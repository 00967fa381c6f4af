import type { Article, Variant } from "../../../commerce/article.js";
import { inBatches } from "../../../commerce/batches.js";
import { isRefusal } from "../../errors.js";
import { ArticleProblem } from "../../kit/articles.js";
import { idSchema, isSame } from "../fields.js";
import { configuratorOptions, configuratorSet, obstacleTo, optionsOf } from "./configurator.js";
import { matchFor, newNumber } from "./find-variants.js";
import type { Change } from "./prices.js";
import { variantChange } from "./product-fields.js";
import { fetchProduct, type Product, type ShopVariant, variantsOf } from "./product-schema.js";
import type { Session } from "./session.js";

const VARIANTS_PER_REQUEST = 50;

/** The product's variant for these goods, also if this export has just created it. */
export function variantFor(session: Session, product: Product, goods: Variant): ShopVariant | undefined {
  const number = matchFor(goods, session.variantWith)?.number ?? newNumber(goods);
  return variantsOf(product).find((variant) => isSame(variant.number, number));
}

/** Updates and adds the variants that a parent lists. Returns the problems of those that it could not. */
export async function saveVariants(session: Session, article: Article, product: Product): Promise<string[]> {
  const { api } = session;
  const problems: string[] = [];
  const updates: (Change & { id: number; sku: string })[] = [];
  const additions: (Change & { variant: Variant })[] = [];
  for (const variant of article.variants) {
    const present = variantFor(session, product, variant);
    try {
      if (!present && matchFor(variant, session.variantWith)) {
        throw new ArticleProblem(`The SKU of its variant ${variant.sku} belongs to another product in the shop.`);
      }
      const obstacle = present ? undefined : obstacleTo(variant, product);
      if (obstacle) throw new ArticleProblem(obstacle);
      const change = await variantChange(session, article, variant, { present, taxRate: product.tax.tax });
      if (present) updates.push({ ...change, id: present.id, sku: variant.sku });
      else additions.push({ ...change, variant });
    } catch (error) {
      if (!(error instanceof ArticleProblem)) throw error;
      problems.push(error.message);
    }
  }

  for (const batch of inBatches(updates, VARIANTS_PER_REQUEST)) {
    const rows = batch.map(({ id, fields }) => ({ ...fields, id }));
    const outcomes = await api.updateAll("variants", rows, idSchema);
    for (const [index, { sku, saved }] of batch.entries()) {
      if (typeof outcomes[index] === "string") problems.push(`${sku}: ${outcomes[index]}`);
      else await saved();
    }
  }

  if (additions.length > 0)
    await api.update(`articles/${product.id}`, { configuratorSet: configuratorSet(article, product) });
  // Not in a batch, where a variant that fails validation is saved all the same, together with the next one.
  for (const { variant, fields, saved } of additions) {
    try {
      await api.create("variants", {
        ...fields,
        articleId: product.id,
        configuratorOptions: configuratorOptions(variant),
      });
      await saved();
    } catch (error) {
      if (!isRefusal(error, 400)) throw error;
      problems.push(`${variant.sku}: The shop refused the change: "${error.answer.message}".`);
    }
  }
  await ensureMainIsForSale(session, product.id);
  return problems;
}

/** Listings show the main variant. One without options is what is left of a plain product, and cannot be chosen. */
export async function ensureMainIsForSale({ api }: Session, productId: number): Promise<void> {
  const product = await fetchProduct(api, productId);
  const { mainDetail: main } = product;
  const hasOptions = ({ configuratorOptions }: ShopVariant): boolean => configuratorOptions.length > 0;
  const successor = product.details.find((variant) => variant.active && hasOptions(variant));
  if (!successor || (main.active && hasOptions(main))) return;
  // Unless a listed variant has options, the shop deletes the old main one.
  const options = configuratorOptions({ options: optionsOf(product, successor) });
  await api.update(`articles/${product.id}`, {
    variants: [
      { id: successor.id, isMain: true, configuratorOptions: options },
      { id: main.id, active: false },
    ],
  });
}
