import { escapeUTF8 } from "entities";
import { decimal, taxFactor } from "../../commerce/money.js";
import type { Order } from "../../commerce/order.js";
import type { BookedLine, Booking } from "../../sync/booking.js";
import type { Link } from "../link.js";
import { addressesOf, plain, validEmail } from "./parties.js";
import type { Ids } from "./resolve.js";

const TAXATIONS = { domestic: "domestic", eu: "eu", export: "export", "exempt-at-home": "taxfreedomestic" } as const;

export interface Import {
  order: Order;
  booking: Booking;
  externalId: string;
  ids: Ids & { customer: string };
}

/** The body of `salesOrders/actions/import`. Where Xentral wants a number, it gets one with few decimals, which is exact. */
export function importBody({ shop, settings }: Link, { order, booking, externalId, ids }: Import): object {
  const { billing, shipping } = addressesOf(order, shop.options.homeCountry);
  const email = validEmail(order);
  const product = ({ article, name, description }: BookedLine): object => ({
    id: ids.products.get(article),
    name,
    description: description && richText([description]),
  });
  const priced = (line: BookedLine): object => {
    const factor = settings.prices === "gross" ? taxFactor(line.taxRate) : 1;
    return {
      quantity: Number(line.quantity),
      price: { amount: decimal(line.unitNet).times(factor).toFixed(8), currency: order.currency },
      tax: { ...taxOf(line, booking), taxText: null },
      webId: line.id,
    };
  };
  const lines = (isShipping: boolean): BookedLine[] => booking.lines.filter((line) => line.isShipping === isShipping);
  return {
    date: booking.day,
    externalOrderNumber: order.number,
    externalOrderId: externalId,
    transactionNumber: plain(order.payment.transactionId),
    internalDesignation: plain(order.label),
    bodyIntroduction: order.buyerNote && richText([order.buyerNote]),
    comment: richText([...booking.notes, ...leftOut(order, booking)]) || undefined,
    customer: { id: ids.customer },
    project: { id: ids.project },
    salesChannel: settings.salesChannelId && { id: String(settings.salesChannelId) },
    language: order.language && { iso2: order.language },
    financials: {
      paymentMethod: { id: ids.paymentMethod },
      currency: order.currency,
      billingAddress: { ...billing, email },
      tax: {
        taxation: TAXATIONS[booking.taxation],
        vatId: booking.vatId || undefined,
        normalTaxRate: Number(booking.standardRate),
        reducedTaxRate: Number(booking.reducedRate),
      },
    },
    delivery: {
      shippingMethod: { id: ids.shippingMethod },
      autoShipping: booking.holds.length === 0,
      // The recipient of a drop shipment is not the buyer.
      shippingAddress: { ...shipping, email: order.dropShipment ? undefined : email },
      shippingCosts: lines(true).map((line) => ({ shippingCostProduct: product(line), ...priced(line) })),
    },
    // Discounts too, with a negative price: the specs do not give the sign of a discount position.
    positions: lines(false).map((line) => ({ product: product(line), ...priced(line) })),
    setTotalAmount: {
      isActive: true,
      totalGrossAmountFromExternal: Number(booking.total),
      maximumDifferenceToCalculatedSum: Number(roundingTolerance(booking)),
    },
  };
}

/** Xentral may round each line where the booking rounds once. */
export function roundingTolerance({ lines }: Booking): string {
  return decimal("0.01").times(lines.length).toFixed(2);
}

/** A category wherever one fits, as the specs leave the unit of a rate open. */
function taxOf({ taxRate }: BookedLine, { standardRate, reducedRate }: Booking): object {
  const rate = decimal(taxRate);
  if (rate.isZero()) return { vatCategory: "exempt" };
  if (rate.eq(standardRate)) return { vatCategory: "normal" };
  return rate.eq(reducedRate) ? { vatCategory: "reduced" } : { rate: rate.toNumber() };
}

/** What the import has no field for. */
function leftOut(order: Order, { notes }: Booking): string[] {
  const { email = "" } = order;
  const fields = [order, ...order.lines].flatMap(({ erpFields = {} }) => Object.entries(erpFields));
  const isTold = email === "" || validEmail(order) || notes.some((note) => note.includes(email));
  return [
    ...(isTold ? [] : [`The ERP cannot take this email address: ${email}`]),
    ...fields.map((field) => field.join(": ")),
  ];
}

export function richText(paragraphs: string[]): string {
  return escapeUTF8(paragraphs.join("\n")).replace(/\r?\n/g, "<br>");
}
