import { decimal, sum } from "../../commerce/money.js";
import { adjustmentKind, type OrderLine } from "../../commerce/order.js";
import type { Settings } from "./settings.js";

export interface ProductLine {
  line: OrderLine;
  /** The id of the bundle's line, if this is one of its parts. */
  bundledBy: string;
}

/** An order lists a bundle and its parts. Sending both would ship the goods twice, so one side hands over its money. */
export function resolveBundles(products: ProductLine[], choice: Settings["bundles"]): OrderLine[] {
  const isPart = ({ bundledBy }: ProductLine): boolean => products.some(({ line }) => line.id === bundledBy);
  const partsOf = (container: OrderLine): OrderLine[] =>
    products.filter(({ bundledBy }) => bundledBy === container.id).flatMap(({ line }) => withBundle(line));
  const withBundle = (container: OrderLine): OrderLine[] => {
    const parts = partsOf(container);
    if (parts.length === 0) return [container];
    return choice === "parts" ? moveMoney([container], parts) : moveMoney(parts, [container]);
  };
  return products.filter((product) => !isPart(product)).flatMap(({ line }) => withBundle(line));
}

/** Money goes to the kept lines with its tax rate, by quantity. Without any, it stays as a charge without goods. */
function moveMoney(dropped: OrderLine[], kept: OrderLine[]): OrderLine[] {
  let lines = kept;
  for (const source of dropped.filter(({ gross }) => !decimal(gross).isZero())) {
    const takes = ({ kind, taxRate }: OrderLine): boolean => kind === "product" && taxRate === source.taxRate;
    const quantity = sum(lines.filter(takes).map((line) => line.quantity));
    const withShare = (line: OrderLine): OrderLine => ({
      ...line,
      gross: decimal(source.gross).times(line.quantity).div(quantity).plus(line.gross).toFixed(6),
    });
    lines = quantity.gt(0)
      ? lines.map((line) => (takes(line) ? withShare(line) : line))
      : [...lines, { ...source, kind: adjustmentKind(source.gross), sku: undefined, quantity: "1" }];
  }
  return lines;
}
