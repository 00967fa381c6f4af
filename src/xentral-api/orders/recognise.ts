import type { Order } from "../../commerce/order.js";
import { isKnownCopy } from "../../store/link-order-rows.js";
import type { Booking } from "../../sync/booking.js";
import type { Link } from "../link.js";
import { nameOf, type SalesOrder } from "../sales-orders.js";

export interface Namesakes {
  /** The order itself, as it came another way: by the importer, by Xentral's own connector, or under an earlier name of the shop. */
  twin?: SalesOrder | undefined;
  /** Reasons to hold it, as it might be such an order. */
  doubts: string[];
}

const emailOf = (other: SalesOrder): string => other.documentAddress?.email.toLowerCase() ?? "";

/** An earlier shop of this name, such as a test copy, may have used an order's id and number. */
export function isAnotherOrder(other: SalesOrder, { email }: Order, { day, total }: Booking): boolean {
  if (other.documentDate && other.documentDate !== day) return true;
  const isOtherBuyer = Boolean(email && emailOf(other)) && emailOf(other) !== email?.toLowerCase();
  return isOtherBuyer && !other.totals?.gross?.eq(total);
}

/** Judges the orders that Xentral has under an order's number but not under its id. Two shops can share a number. */
export async function judgeNamesakes(
  link: Link,
  order: Order,
  booking: Booking,
  namesakes: SalesOrder[],
): Promise<Namesakes> {
  const project = await link.directory.project();
  const channel = link.settings.salesChannelId;
  const near = namesakes.filter(
    (other) =>
      other.status !== "cancelled" &&
      other.project?.id === project.id &&
      (!channel || !other.salesChannel || other.salesChannel.id === String(channel)),
  );
  const sameDay = (other: SalesOrder): boolean => other.documentDate === booking.day;
  const sameBuyer = (other: SalesOrder): boolean => emailOf(other) === order.email?.toLowerCase();
  const mayBeIt = (other: SalesOrder): boolean =>
    sameBuyer(other) || (sameDay(other) && !(emailOf(other) && order.email));
  let twin: SalesOrder | undefined;
  for (const other of near) {
    const isAlike = sameDay(other) && sameBuyer(other) && other.totals?.gross?.eq(booking.total);
    // One of Xentral's orders cannot stand for two that were paid.
    if (isAlike && !(await isKnownCopy(link.sync.db, other))) twin ??= other;
  }
  return {
    twin,
    doubts: near
      .filter(mayBeIt)
      .map((other) => `Xentral's order ${nameOf(other)} has the same number. This may be a repeat.`),
  };
}
