import type { Order } from "../../commerce/order.js";
import type { Booking } from "../../sync/booking.js";
import type { Link } from "../link.js";
import { nameOf, type SalesOrder } from "../sales-orders.js";

export interface Namesakes {
  /** The order itself, as it came another way: by the importer, by Xentral's own connector, or under an earlier name of the shop. */
  twin?: SalesOrder | undefined;
  /** Reasons to hold it, as it might be such an order. */
  doubts: string[];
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
  const emailOf = (other: SalesOrder): string => other.documentAddress?.email.toLowerCase() ?? "";
  const sameBuyer = (other: SalesOrder): boolean => emailOf(other) === order.email?.toLowerCase();
  const mayBeIt = (other: SalesOrder): boolean =>
    sameBuyer(other) || (sameDay(other) && !(emailOf(other) && order.email));
  return {
    twin: near.find((other) => sameDay(other) && sameBuyer(other) && other.totals?.gross?.eq(booking.total)),
    doubts: near
      .filter(mayBeIt)
      .map((other) => `Xentral's order ${nameOf(other)} has the same number. This may be a repeat.`),
  };
}
