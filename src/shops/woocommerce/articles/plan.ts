import { type Article, type ArticleIdentity, skusOf, type Variant } from "../../../commerce/article.js";
import { ArticleProblem, writes } from "../../kit/articles.js";
import { fieldsOf, type WooApi } from "../api.js";
import { isVariation, matchesFor } from "../find-products.js";
import type { Settings } from "../settings.js";
import { attributesPayload, axesFit, choicesPayload, hasChoices, mergeAttributes } from "./attributes.js";
import { goodsFields, productFields } from "./product-fields.js";
import { type Product, productSchema } from "./product-schema.js";
import type { ShopSetup } from "./shop-setup.js";

export interface Session {
  api: WooApi;
  settings: Settings;
  setup: ShopSetup;
  productsWith(sku: string): Product[];
}

export interface Write {
  present: Product | undefined;
  fields: object;
}

/** All writes for one article, worked out before the first is sent. */
export interface Plan extends Write {
  variations: (Write & { variant: Variant })[];
  /** What cannot be done, while the rest can. */
  problems: string[];
}

function lookUp({ productsWith }: Session, identity: ArticleIdentity): Product | undefined {
  const matches = matchesFor(identity, productsWith);
  if (matches.length <= 1) return matches[0];
  throw new ArticleProblem(
    `Several products have the SKU ${matches[0]?.sku} (ids ${matches.map(({ id }) => id).join(", ")}).`,
  );
}

/** Returns nothing for a variant that the shop does not have yet: only its parent's export can create it. */
export async function planArticle(session: Session, exported: Article): Promise<Plan | undefined> {
  const { settings, setup } = session;
  const present = lookUp(session, exported);
  // With only disabled variations, a product that sells would become one that cannot be bought.
  const staysSimple = present?.type === "simple" && !exported.variants.some(({ active }) => active);
  const article = staysSimple ? { ...exported, variants: [] } : exported;
  if (!present && article.parentSku) return undefined;
  const target = { settings, setup, present };
  if (present && isVariation(present)) {
    if (article.variants.length > 0)
      throw new ArticleProblem("It has variants, but in the shop it is a variation itself.");
    // On its own, a variant is sent with its parent's description.
    return {
      present,
      fields: goodsFields({ ...article, description: {} }, target, { parentsPrice: undefined }),
      variations: [],
      problems: [],
    };
  }

  const problems: string[] = [];
  const matched = await matchVariations(session, article, present, problems);
  const newVariants = matched.filter((match) => !match.present).map(({ variant }) => variant);
  const properties = writes(target, "attributes") ? article.properties : [];
  const changesAttributes = newVariants.length + properties.length > 0;
  const globals = changesAttributes ? await setup.globalAttributes() : [];
  const attributes = mergeAttributes(present?.attributes ?? [], globals, {
    axes: article.axes,
    newVariants,
    properties,
  });

  const variations = matched.map(({ variant, present: variation, adopted }) => {
    // A plain variant has a rate but no class. At its parent's rate, it follows its parent.
    const followsParent = variant.taxRate === article.taxRate && (!variant.taxClass || variant.taxClass === "exempt");
    const goods = {
      ...variant,
      soldOut: article.soldOut,
      ...(followsParent && { taxClass: undefined, taxRate: undefined }),
    };
    const fields = {
      ...goodsFields(goods, { ...target, present: variation }, { parentsPrice: article.price }),
      ...(!variation &&
        variant.initialStock !== undefined && { manage_stock: true, stock_quantity: variant.initialStock }),
      ...(followsParent && writes({ settings, present: variation }, "prices") && { tax_class: "parent" }),
      ...(adopted && { sku: skusOf(variant)[0] }),
      ...(!variation && { attributes: choicesPayload(variant, attributes) }),
    };
    return { variant, present: variation, fields };
  });
  const isVariable = article.variants.length > 0 || present?.type === "variable";
  const unpriced = { ...article, price: undefined, strikeThroughPrice: undefined };
  const fields = {
    ...(await productFields(isVariable ? unpriced : article, target)),
    ...(!present && { type: "simple" }),
    ...(isVariable && (!present || present.type === "simple") && { type: "variable" }),
    ...(changesAttributes && { attributes: attributesPayload(attributes) }),
  };
  return { present, fields, variations, problems };
}

interface Match {
  variant: Variant;
  present: Product | undefined;
  /** The shop had this combination without a SKU. */
  adopted?: boolean;
}

async function matchVariations(
  session: Session,
  article: Article,
  parent: Product | undefined,
  problems: string[],
): Promise<Match[]> {
  const bySku = article.variants.map((variant) => ({ variant, present: lookUp(session, variant) }));
  const stranger = bySku.find(({ present }) => present && !(isVariation(present) && present.parent_id === parent?.id));
  if (stranger)
    throw new ArticleProblem(`The SKU of its variant ${stranger.variant.sku} belongs to another product in the shop.`);
  const missing = bySku.filter(({ present }) => !present).map(({ variant }) => variant.sku);
  if (!parent || missing.length === 0) return bySku;

  if (!axesFit(article, parent.attributes)) {
    const axes = article.axes.map(({ name }) => name).join(", ");
    problems.push(
      `${missing.join(", ")} cannot be added: the shop's variations differ in other attributes than ${axes}.`,
    );
    return bySku.filter(({ present }) => present);
  }
  // The shop would take a second variation with the same choices without complaint.
  const _fields = fieldsOf(productSchema);
  const siblings =
    parent.type === "simple"
      ? []
      : await session.api.all(`products/${parent.id}/variations`, { _fields }, productSchema);
  return bySku.flatMap((match): Match[] => {
    const twin = match.present ? undefined : siblings.find((sibling) => hasChoices(sibling, match.variant));
    if (!twin) return [match];
    if (twin.sku === "" || twin.sku === parent.sku) return [{ ...match, present: twin, adopted: true }];
    problems.push(`${match.variant.sku} cannot be added: the shop has its combination under the SKU ${twin.sku}.`);
    return [];
  });
}
