import { z } from "zod";
import type { Article, Goods, Price, Variant } from "../../../commerce/article.js";
import { type Decimal, decimal, taxFactor } from "../../../commerce/money.js";
import { ArticleProblem, writes } from "../../kit/articles.js";
import { isSame } from "../fields.js";
import type { ShopPrice, ShopVariant } from "./product-schema.js";
import type { Session } from "./session.js";

/** What an earlier export set, so that a later one removes only that and nothing of the merchant's. */
const oursSchema = z.object({ tiers: z.boolean(), strikeThrough: z.boolean(), parentsPrice: z.boolean() });
const NOTHING: z.output<typeof oursSchema> = { tiers: false, strikeThrough: false, parentsPrice: false };

export interface PriceTarget {
  number: string;
  present: ShopVariant | undefined;
  /** The product's rate, which all its variants share. */
  taxRate: Decimal;
  parent?: Article;
}

/** The fields to write, and what to do once the shop has them. */
export interface Change {
  fields: object;
  saved(): Promise<void>;
}

export async function priceChange(
  session: Session,
  goods: Goods & Pick<Variant, "tiersUnknown">,
  target: PriceTarget,
): Promise<Change> {
  const { store } = session.api.context;
  const { present, parent, number } = target;
  const key = `prices/${number.toLowerCase()}`;
  const stored = await store.get(key);
  const before = (present && oursSchema.safeParse(JSON.parse(stored ?? "null")).data) || NOTHING;
  // A variant without a price cannot be bought. It takes its parent's, and follows it from then on.
  const source = goods.price || !parent || (present && !before.parentsPrice) ? goods : parent;
  const { price, strikeThroughPrice, tiers } = source;
  if (!price && !present) throw new ArticleProblem(`${number} has no price, which Shopware needs to create it.`);
  if (!price || !writes({ settings: session.api.settings, present }, "prices"))
    return { fields: {}, saved: async () => {} };
  ensureFits(session, price, source, target);

  const { key: group, taxInput } = session.setup.customerGroup;
  const entered = ({ gross, net }: Price): string => (taxInput ? gross : net);
  const old = (present?.prices ?? [])
    .filter((row) => isSame(row.customerGroupKey, group))
    .sort((a, b) => a.from - b.from);
  const keepsTiers = tiers.length === 0 && (!before.tiers || (source === goods && goods.tiersUnknown === true));
  const pseudoPrice = strikeThroughPrice ? entered(strikeThroughPrice) : before.strikeThrough ? "0" : undefined;
  const [base, ...oldTiers] = old.map((row) => asEntered(row, target.taxRate));
  // Quantities are whole, and of two tiers that come to the same one the later counts.
  const newTiers = new Map(tiers.map((tier) => [decimal(tier.from).ceil().toNumber(), entered(tier)]));
  const steps = [
    { ...base, from: 1, price: entered(price), ...(pseudoPrice && { pseudoPrice }) },
    ...(keepsTiers
      ? oldTiers
      : [...newTiers].map(([from, price]) => ({ from, price, pseudoPrice: "0", percent: "0" }))),
  ];
  const rows = steps.map((step, index) => ({
    ...step,
    customerGroupKey: group,
    to: (steps[index + 1]?.from ?? 1) - 1,
  }));

  const ours = JSON.stringify({
    tiers: keepsTiers ? before.tiers : tiers.length > 0,
    strikeThrough: strikeThroughPrice !== undefined,
    parentsPrice: source !== goods,
  });
  return {
    fields: replacing(rows, old, target),
    saved: async () => (ours === (stored ?? JSON.stringify(NOTHING)) ? undefined : store.set(key, ours)),
  };
}

function ensureFits({ setup }: Session, price: Price, { taxRate }: Goods, target: PriceTarget): void {
  if (setup.currency && setup.currency !== price.currency) {
    throw new ArticleProblem(`Its price is in ${price.currency}, but the shop sells in ${setup.currency}.`);
  }
  if (taxRate !== undefined && !target.taxRate.eq(decimal(taxRate).toDecimalPlaces(2))) {
    throw new ArticleProblem(`${target.number} has another tax rate than its product, which Shopware cannot store.`);
  }
}

/** A row can be changed or added, but removed only by replacing the prices of all customer groups. */
function replacing(rows: object[], old: ShopPrice[], { present, taxRate }: PriceTarget): object {
  if (rows.length >= old.length) {
    return { prices: rows.map((row, index) => ({ ...row, id: old[index]?.id })), __options_prices: { replace: false } };
  }
  const others = (present?.prices ?? []).filter((row) => !old.includes(row));
  return { prices: [...rows, ...others.map((row) => asEntered(row, taxRate))] };
}

/** A stored row in the form that writes it again unchanged. */
function asEntered(row: ShopPrice, taxRate: Decimal): { from: number; [field: string]: unknown } {
  const factor = taxFactor(row.customerGroup?.taxInput ? taxRate : 0);
  const entered = (net: Decimal | null | undefined): string | undefined => net?.times(factor).toFixed(8);
  return {
    customerGroupKey: row.customerGroupKey,
    from: row.from,
    to: Number(row.to) || 0,
    price: entered(row.price),
    pseudoPrice: entered(row.pseudoPrice),
    regulationPrice: entered(row.regulationPrice),
    percent: row.percent?.toFixed(),
  };
}
