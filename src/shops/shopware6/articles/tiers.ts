import type { Goods } from "../../../commerce/article.js";
import { decimal } from "../../../commerce/money.js";
import { ArticleProblem } from "../../kit/articles.js";
import { remove, upsert } from "../api/changes.js";
import { idFor } from "../api/values.js";
import type { Draft, Target } from "./draft.js";
import { toStoredPrice } from "./prices.js";
import type { Product, StoredPrice } from "./product-schema.js";

export interface TierContext {
  /** The price for one. */
  base: StoredPrice;
  /** A variant without advanced prices takes its parent's, even over a price of its own. */
  parentHasTiers: boolean;
}

/**
 * Tiers are advanced prices under one rule. Where that rule applies, the plain price does not count at all, so they
 * start with it, and never outlive a change of it.
 */
export async function writeTiers(
  draft: Draft,
  target: Target,
  goods: Goods & { tiersUnknown?: boolean | undefined },
  { base, parentHasTiers }: TierContext,
): Promise<void> {
  const exported = exportedTiers(target.present);
  if (goods.tiersUnknown && exported.length > 1) {
    draft.add(upsert("product_price", { id: tierId(target.id, 1), price: [base] }));
    return;
  }
  if (goods.tiers.length === 0 && !parentHasTiers) {
    draft.add(...exported.map(({ id }) => remove("product_price", { id })));
    return;
  }
  const ruleId = await tierRuleId(draft);
  // The shop sells whole pieces.
  const prices = new Map([[1, base]]);
  for (const tier of goods.tiers) prices.set(decimal(tier.from).ceil().toNumber(), await toStoredPrice(draft, tier));
  const starts = [...prices.keys()];
  const rows = [...prices].map(([quantityStart, price], index) => {
    const next = starts[index + 1];
    const range = { quantityStart, quantityEnd: next ? next - 1 : null };
    return { id: tierId(target.id, quantityStart), productId: target.id, ruleId, ...range, price: [price] };
  });
  const replaced = (target.present?.prices ?? []).filter((row) => row.ruleId === ruleId || exported.includes(row));
  const stale = replaced.filter((old) => !rows.some(({ id }) => id === old.id));
  draft.add(
    ...stale.map(({ id }) => remove("product_price", { id })),
    ...rows.map((row) => upsert("product_price", row)),
  );
}

export function exportedTiers(product: Product | undefined): Product["prices"] {
  return product?.prices.filter(({ id, quantityStart }) => id === tierId(product.id, quantityStart)) ?? [];
}

function tierId(productId: string, quantityStart: number): string {
  return idFor("tier", productId, String(quantityStart));
}

async function tierRuleId({ setup, settings: { tierRule } }: Draft): Promise<string> {
  const [rule] = await setup.named("rule", { name: tierRule });
  if (rule) return rule.id;
  throw new ArticleProblem(`The shop has no rule "${tierRule}" for tier prices. Set tierRule to one that it has.`);
}
