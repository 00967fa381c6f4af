import { type Decimal, decimal, sum } from "../../commerce/money.js";
import type { QuotedLine } from "./answers.js";
import type { Wanted } from "./requests.js";
import type { Settings } from "./settings.js";

export interface Offer {
  currency: string | null;
  lines: QuotedLine[];
  listPrices: ReadonlyMap<string | null, string | null>;
}

export function netOf({ unitNet, quantity }: QuotedLine): Decimal {
  return decimal(unitNet).times(quantity);
}

export function linesFor({ product }: Wanted, lines: QuotedLine[]): QuotedLine[] {
  return lines.filter((line) => !line.isShipping && line.product === product);
}

/** A sentence for each way in which an offer is not what was asked for and agreed. */
export function differencesOf({ currency, maxShipping }: Settings, wanted: Wanted[], offer: Offer): string[] {
  const asked = new Set(wanted.flatMap((one) => linesFor(one, offer.lines)));
  const added = offer.lines.filter((line) => !line.isShipping && !asked.has(line));
  const shipping = sum(offer.lines.filter(({ isShipping }) => isShipping).map(netOf));
  return [
    ...currencyDifference(offer.currency, currency),
    ...wanted.flatMap((one) => [
      ...beyondProtocol(one),
      ...quantityDifference(one, offer),
      ...priceDifference(one, offer),
    ]),
    ...added.map(({ name, quantity, unitNet }) => `The vendor adds ${quantity} × ${name} at ${shown(unitNet)}.`),
    ...(maxShipping !== undefined && shipping.gt(maxShipping)
      ? [`Shipping costs ${shown(shipping)}, and the limit is ${shown(maxShipping)}.`]
      : []),
  ];
}

function currencyDifference(quoted: string | null, ours: string): string[] {
  if (quoted === ours) return [];
  return [quoted ? `The vendor's prices are in ${quoted}, not in ${ours}.` : "The vendor names no currency."];
}

function beyondProtocol({ label, exactQuantity, quantity, lines }: Wanted): string[] {
  const sentences = lines.flatMap(({ sku, batch, bestBefore }) => [
    ...(batch ? [`The vendor cannot be asked for batch ${batch} of ${sku}.`] : []),
    ...(bestBefore ? [`The vendor cannot be asked for the best-before date ${bestBefore} of ${sku}.`] : []),
  ]);
  if (quantity.eq(exactQuantity)) return sentences;
  const [whole, exact] = [quantity.toFixed(), exactQuantity.toFixed()];
  return [`Only whole units can be ordered: ${whole} of ${label} instead of ${exact}.`, ...sentences];
}

function quantityDifference(wanted: Wanted, { lines }: Offer): string[] {
  const { label, quantity } = wanted;
  const offered = sum(linesFor(wanted, lines).map((line) => line.quantity));
  if (offered.eq(quantity)) return [];
  if (offered.isZero()) return [`The vendor leaves out ${label}.`];
  return [`The vendor offers ${offered.toFixed()} of ${label} instead of ${quantity.toFixed()}.`];
}

function priceDifference(wanted: Wanted, { lines, listPrices }: Offer): string[] {
  const { label, product, agreedPrice } = wanted;
  const [highest] = linesFor(wanted, lines)
    .map(({ unitNet }) => decimal(unitNet))
    .sort((a, b) => b.cmp(a));
  if (!highest) return [];
  const limit = agreedPrice ?? listPrices.get(product);
  const price = shown(highest);
  if (!limit) return [`The price of ${label} is ${price}, and none is agreed or listed.`];
  if (highest.lte(limit)) return [];
  return [
    agreedPrice
      ? `The price of ${label} is ${price}, above the agreed ${shown(limit)}.`
      : `The price of ${label} is ${price}, above the listed ${shown(limit)}.`,
  ];
}

/** With cents, and with any finer places, which may be all that differs. */
function shown(amount: Decimal | string): string {
  return decimal(amount).toFixed(Math.max(2, decimal(amount).decimalPlaces()));
}
