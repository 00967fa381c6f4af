import type { Article, Goods, Variant } from "../../../commerce/article.js";
import { ArticleProblem } from "../../kit/articles.js";
import { upsert } from "../api/changes.js";
import { idFor, newId } from "../api/values.js";
import type { Products } from "../find-products.js";
import { writeCategories } from "./categories.js";
import type { Draft, Target } from "./draft.js";
import { articleFields, writeGoods } from "./goods.js";
import { taxClassOf } from "./prices.js";
import type { Product } from "./product-schema.js";
import { exportedTiers } from "./tiers.js";

/** Found in listings, in the search and by its link. */
const VISIBLE_EVERYWHERE = 30;

/** A product or variant of the draft, with what it came from. */
export type Planned = Target & { goods: Goods };

/** Fills the draft with an article and its variants. Returns nothing for a variant that only its parent can create. */
export async function planArticle(draft: Draft, article: Article, products: Products<Product>): Promise<Planned[]> {
  const present = products.of(article);
  if (!present && article.parentSku) return [];
  if (present?.parentId && article.variants.length > 0) {
    throw new ArticleProblem("It has variants, but in the shop it is a variation itself.");
  }
  // Not derived from the SKU: that id may belong to a product that has been given another number since.
  const target = { id: present?.id ?? newId(), present, goods: article };
  const row = {
    ...(!present && (await firstFields(draft, article))),
    ...(await articleFields(draft, target, article)),
  };
  const parent = article.parentSku ? products.of({ sku: article.parentSku, foreignNumbers: [] }) : undefined;
  await writeGoods(draft, target, article, { article, row, parentHasTiers: exportedTiers(parent).length > 0 });
  if (!present) await makeVisible(draft, target.id);
  if (draft.writes(target, "categories") && !present?.parentId) await writeCategories(draft, target, article);

  const rewritesTiers = draft.writes(target, "prices") && article.price !== undefined;
  const parentHasTiers = (rewritesTiers ? article.tiers : exportedTiers(present)).length > 0;
  const planned: Planned[] = [target];
  for (const variant of article.variants) {
    const child = await placeVariant(draft, target, variant, products.of(variant));
    if (!child) continue;
    const row = child.present ? {} : { parentId: target.id, stock: variant.initialStock ?? 0 };
    await writeGoods(draft, child, variant, { article, row, parentHasTiers });
    planned.push({ ...child, goods: variant });
  }
  return planned;
}

/** What the shop requires of a new product, in case the ERP does not supply it. */
async function firstFields({ setup }: Draft, article: Article): Promise<object> {
  if (!article.price) throw new ArticleProblem("It has no price, and the shop creates no product without one.");
  const taxes = await setup.taxes();
  return { name: article.sku, stock: 0, taxId: taxes.find((tax) => taxClassOf(tax, taxes) === "standard")?.id };
}

/** Only once. Where a product is sold afterwards is the merchant's to say. */
async function makeVisible(draft: Draft, productId: string): Promise<void> {
  for (const { id: salesChannelId } of await draft.setup.salesChannels()) {
    const id = idFor("visibility", productId, salesChannelId);
    draft.add(upsert("product_visibility", { id, productId, salesChannelId, visibility: VISIBLE_EVERYWHERE }));
  }
}

/** An existing variant keeps its choices. A new one gets its own, if buyers could then choose it. */
async function placeVariant(
  draft: Draft,
  parent: Target,
  variant: Variant,
  present: Product | undefined,
): Promise<Target | undefined> {
  const options = present ? [] : await draft.options(variant.options);
  const problem = present ? strayProblem(parent, variant, present) : choiceProblem(parent, variant, options);
  if (problem) {
    draft.problems.push(problem);
    return undefined;
  }
  const id = present?.id ?? newId();
  for (const { id: optionId } of options) {
    draft.add(upsert("product_option", { productId: id, optionId }));
    if (parent.present?.configuratorSettings.some((setting) => setting.optionId === optionId)) continue;
    const setting = { id: idFor("choice", parent.id, optionId), productId: parent.id, optionId };
    draft.add(upsert("product_configurator_setting", setting));
  }
  return { id, present };
}

function strayProblem(parent: Target, { sku }: Variant, present: Product): string | undefined {
  if (present.parentId === parent.id) return undefined;
  return `The SKU of its variant ${sku} belongs to another product in the shop.`;
}

function choiceProblem(parent: Target, variant: Variant, options: Product["properties"]): string | undefined {
  const siblings = parent.present?.children ?? [];
  const sharing = (key: "id" | "groupId"): Product["children"][number] | undefined =>
    siblings.find(
      (sibling) =>
        sibling.options.length === options.length &&
        sibling.options.every((theirs) => options.some((ours) => ours[key] === theirs[key])),
    );
  const twin = sharing("id");
  if (twin) return `${variant.sku} cannot be added: the shop has its combination under the SKU ${twin.productNumber}.`;
  if (siblings.length === 0 || sharing("groupId")) return undefined;
  const axes = variant.options.map(({ name }) => name).join(", ");
  return `${variant.sku} cannot be added: the shop's variations differ in other attributes than ${axes}.`;
}
