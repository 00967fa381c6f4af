import { type Decimal, decimal, roundingStep, toCents } from "../../commerce/money.js";
import { adjustmentKind, type Order, type OrderLine } from "../../commerce/order.js";
import { toWallClock } from "../../commerce/time.js";
import type { ShopOptions } from "../../sync/shop-options.js";
import { addressFields } from "./address-fields.js";
import { absorbRounding, type CartLine, prepareLines, toCartLine } from "./article-list.js";
import { erpTotal } from "./erp-total.js";
import { extraFields } from "./extra-fields.js";
import { type CartFields, type CartPart, withoutEmpty } from "./fields.js";
import { methodFields } from "./method-fields.js";
import { safeNote, safeText, safeToken } from "./safe-text.js";
import { type TaxCase, taxCaseOf } from "./tax-case.js";

export type Cart = { [key: string]: string | CartLine[]; articlelist: CartLine[] };

/** A unit price has ten digits before the point in the ERP. It would cut a larger one without a word. */
const PRICE_LIMIT = 1e10;

/** Turns any shop's order into a `warenkorb` whose total in the ERP is what the buyer paid. */
export function writeCart(order: Order, reference: string, options: ShopOptions): { cart: Cart; holds: string[] } {
  const taxCase = taxCaseOf(order, options.homeCountry);
  const parts: CartPart[] = [
    { fields: extraFields("header", order.erpFields) },
    orderFields(order, reference, options),
    taxCase,
    addressFields(order, options.homeCountry, taxCase.vatId),
    methodFields(order, options),
  ];
  const header: CartFields = Object.fromEntries(parts.flatMap(({ fields }) => Object.entries(fields)));
  const { articlelist, holds: lineHolds } = priceLines(order, header, taxCase, options);
  const holds = [...parts.flatMap((part) => part.holds ?? []), ...lineHolds];
  const remarks = withoutEmpty({
    autoversand: holds.length > 0 && "0",
    internebemerkung: safeNote([...holds, ...parts.flatMap((part) => part.notes ?? [])].join("\n")),
  });
  return { cart: { ...header, ...remarks, articlelist }, holds };
}

/** The ledger's way to try an order out. */
export function reviewOrder(order: Order, options: ShopOptions): string[] {
  return writeCart(order, order.id, options).holds;
}

function orderFields(order: Order, reference: string, { timeZone }: ShopOptions): CartPart {
  const placedAt = toWallClock(new Date(order.placedAt), timeZone);
  const holds = [...(order.warnings ?? [])];
  if (decimal(order.refunded ?? 0).gt(0)) {
    holds.push(`${amount(order.refunded ?? 0, order)} was refunded before the import. The lines are as ordered.`);
  }
  if (!toCents(order.total).eq(order.total)) {
    holds.push(`The buyer paid ${decimal(order.total).toFixed()} ${order.currency}, but the ERP keeps two decimals.`);
  }
  return {
    fields: withoutEmpty({
      auftrag: reference,
      onlinebestellnummer: safeToken(order.number) || reference,
      zeitstempel: placedAt,
      bestelldatum: placedAt.slice(0, 10),
      gesamtsumme: toCents(order.total).toFixed(2),
      waehrung: order.currency,
      subshop: safeText(order.channel, 64),
      freitext: safeNote(order.buyerNote),
    }),
    holds,
  };
}

function priceLines(
  order: Order,
  header: CartFields,
  taxCase: TaxCase,
  options: ShopOptions,
): { articlelist: CartLine[]; holds: string[] } {
  const total = toCents(order.total);
  // The shop may have rounded each line's net and its tax, each by up to half a step.
  const tolerance = roundingStep(order.currency, options.priceDecimals).times(order.lines.length);
  const { lines, holds } = prepareLines(order.lines);
  const agreed = lines.map((line) => toCartLine(line, taxCase, options, line.unitNet));
  const articlelist = erpTotal(header, agreed).total.eq(total)
    ? agreed
    : absorbRounding(lines, total, tolerance).map((line) => toCartLine(line, taxCase, options));

  const gap = total.minus(erpTotal(header, articlelist).total);
  if (!gap.isZero()) {
    holds.push(`The lines add up to ${amount(total.minus(gap), order)}, but the buyer paid ${amount(total, order)}.`);
    articlelist.push(toCartLine(balancingLine(gap), taxCase, options));
  }
  const erp = erpTotal(header, articlelist);
  if (gap.isZero() && erp.tax.minus(order.taxTotal).abs().gt(tolerance)) {
    holds.push(
      `The rates give ${amount(erp.tax, order)} of tax, but the shop charged ${amount(order.taxTotal, order)}.`,
    );
  }
  if (articlelist.length === 0) throw new Error("No line of the order has a quantity.");
  if (!erp.total.eq(total) || articlelist.some((line) => decimal(line.price_netto).abs().gte(PRICE_LIMIT))) {
    throw new Error(`The ERP cannot arrive at the total of ${amount(total, order)} with these prices and quantities.`);
  }
  return { articlelist, holds };
}

/** Untaxed, because the usual cause is a gift card, which is a means of payment. */
function balancingLine(gap: Decimal): OrderLine {
  const gross = gap.toFixed(2);
  return { kind: adjustmentKind(gross), name: "Difference to the amount paid", quantity: "1", gross, taxRate: "0" };
}

function amount(value: Decimal.Value, { currency }: Order): string {
  return `${toCents(value).toFixed(2)} ${currency}`;
}
