import { allocate, decimal, sum, toCents } from "../../../commerce/money.js";
import { adjustmentKind, type OrderLine } from "../../../commerce/order.js";

/**
 * A bundle's parts, at the bundle's price. Only that price is in the order's total: Shopware makes it the sum of the
 * parts, but plugins also leave the parts free or at their list prices.
 */
export function partsAtBundlePrice(name: string, bundle: OrderLine[], parts: OrderLine[]): OrderLine[] {
  const rates = new Set([...bundle, ...parts].map(({ taxRate }) => taxRate));
  let lines = parts;
  for (const taxRate of rates) {
    const atRate = (among: OrderLine[]): OrderLine[] => among.filter((line) => line.taxRate === taxRate);
    const gap = toCents(
      sum(atRate(bundle).map(({ gross }) => gross)).minus(sum(atRate(parts).map(({ gross }) => gross))),
    );
    if (gap.isZero()) continue;
    const goods = atRate(parts).filter(({ kind, quantity }) => kind === "product" && decimal(quantity).gt(0));
    if (goods.length === 0) {
      lines = [...lines, { kind: adjustmentKind(gap.toFixed()), name, quantity: "1", gross: gap.toFixed(), taxRate }];
      continue;
    }
    const priced = goods.some(({ gross }) => !decimal(gross).isZero());
    const shares = allocate(
      gap,
      goods.map(({ gross, quantity }) => decimal(priced ? gross : quantity)),
    );
    lines = lines.map((line) => {
      const share = shares[goods.indexOf(line)];
      return share ? { ...line, gross: share.plus(line.gross).toFixed(), unitNet: undefined } : line;
    });
  }
  return lines;
}
