import { decimal } from "../../commerce/money.js";
import { BusyError, ShopError } from "../../shops/errors.js";
import type { Booking } from "../../sync/booking.js";
import type { Link } from "../link.js";
import { nameOf, type SalesOrder } from "../sales-orders.js";
import { richText, roundingTolerance } from "./import-body.js";

export interface Verdict {
  holds: string[];
  /** Why no further order should be imported until a person has acted. */
  halt?: string | undefined;
}

/** Compares what Xentral has made of an order with what the buyer paid, and stops its shipping if they differ. */
export async function readBack(link: Link, made: SalesOrder, booking: Booking, currency: string): Promise<Verdict> {
  const { net, gross } = made.totals ?? {};
  const bookedNet = decimal(booking.total).minus(booking.tax);
  const isNear = (amount: typeof net, wanted: string): boolean =>
    Boolean(amount?.minus(wanted).abs().lte(roundingTolerance(booking)));
  // The gross total alone could have been set to ours over other lines.
  if (gross?.eq(booking.total) && isNear(net, bookedNet.toFixed())) return { holds: [] };

  const [total, paid] = [gross?.toFixed(2) ?? "?", booking.total].map((amount) => `${amount} ${currency}`);
  const hold = `Xentral's total is ${total} (net ${net?.toFixed(2) ?? "?"}), but the buyer paid ${paid} (net ${bookedNet.toFixed(2)}).`;
  const stillShips = await stopShipping(link, made, hold);
  const other = link.settings.prices === "net" ? "gross" : "net";
  // Net prices that are taken as gross add up to our net, and gross prices that are taken as net to our gross.
  const isOtherBasis =
    !isNear(bookedNet, booking.total) &&
    (other === "gross" ? isNear(gross, bookedNet.toFixed()) : isNear(net, booking.total));
  const halts = [
    ...(isOtherBasis
      ? [`Xentral takes prices as ${other}. Set the link's prices to that, and correct order ${nameOf(made)}.`]
      : []),
    ...stillShips,
  ];
  return { holds: [hold, ...stillShips], halt: halts.join(" ") || undefined };
}

/** Returns what a person must do if Xentral does not let us. */
async function stopShipping({ api }: Link, made: SalesOrder, reason: string): Promise<string[]> {
  const note = richText([reason]);
  const internalComment = made.internalComment.includes(note)
    ? undefined
    : [note, made.internalComment].filter(Boolean).join("<br>");
  try {
    await api.send("PATCH", `v3/salesOrders/${made.id}`, { body: { autoDispatch: false, internalComment } });
    return [];
  } catch (error) {
    // The order may ship at any moment, so a person must not wait for a beta call to recover.
    if (error instanceof BusyError || !(error instanceof ShopError)) throw error;
    return made.autoDispatch === false
      ? []
      : [
          `The gateway could not switch off the automatic shipping of order ${nameOf(made)}. Do it in Xentral now.`,
          error.message,
        ];
  }
}
