import { type Order, orderSchema, withWarning } from "../commerce/order.js";
import { describeIssues, storable } from "../commerce/text.js";
import { fromWallClock } from "../commerce/time.js";
import type { OrderReading } from "../shops/contract.js";
import type { OrderState } from "../store/order-rows.js";
import type { OrderReview } from "./shop.js";
import type { ShopOptions } from "./shop-options.js";

export interface Assessment {
  state: OrderState;
  reason: string | null;
  holds: string[];
  data: Order | null;
}

export interface Criteria {
  options: ShopOptions;
  review: OrderReview;
  /** A person asked for this order. Only a cancellation still keeps it from the ERP. */
  requested: boolean;
  erpRefusal?: string | null | undefined;
}

/** A driver is an edge like any other: an order that does not fit the schema is unreadable. */
export function validateReading(reading: OrderReading): OrderReading {
  if (reading.state === "unreadable" || !reading.order) return reading;
  const parsed = orderSchema.safeParse(reading.order);
  if (parsed.success) return { ...reading, order: parsed.data };
  if (reading.state === "cancelled" || reading.state === "closed") return { ...reading, order: undefined };
  const reason = `The order cannot be read: ${describeIssues(parsed.error)}.`;
  return {
    id: reading.id,
    fingerprint: reading.fingerprint,
    state: "unreadable",
    number: reading.order.number,
    reason,
  };
}

/** Decides where an order that the ERP does not have yet stands. */
export function assess(reading: OrderReading, { options, review, requested, erpRefusal }: Criteria): Assessment {
  if (reading.state === "unreadable") return notOffered("set-aside", reading.reason, null);
  const { order = null } = reading;
  const finished = reading.state === "cancelled" || (reading.state === "closed" && !requested);
  if (finished || !order) return notOffered("not-open", "reason" in reading ? reading.reason : "", order);
  if (!requested) {
    if (reading.state === "excluded") return notOffered("skipped", reading.reason, order);
    if (reading.state === "acknowledged") {
      return notOffered("imported", "The shop has it marked as imported by this connection.", order);
    }
    if (options.startDate && new Date(order.placedAt) < fromWallClock(options.startDate, options.timeZone)) {
      return notOffered("skipped", `It was placed before the start date, ${options.startDate}.`, order);
    }
  }
  // A closed order may have been shipped already, so it must not ship by itself.
  const data = reading.state === "closed" ? withWarning(order, reading.reason) : order;
  try {
    const holds = review(data, options);
    return erpRefusal ? notOffered("set-aside", erpRefusal, data) : { state: "waiting", reason: null, holds, data };
  } catch (error) {
    return notOffered("set-aside", error instanceof Error ? error.message : String(error), data);
  }
}

function notOffered(state: OrderState, reason: string, data: Order | null): Assessment {
  return { state, reason: storable(reason), holds: [], data };
}

/**
 * Some shops look a line's SKU up anew at each read, so deleting or renaming a product changes old orders.
 * The SKU first seen stands, unless a person asked for the order again after mending the product.
 */
export function withKnownSkus(reading: OrderReading, known: Order | null, requested: boolean): OrderReading {
  if (!known || reading.state === "unreadable" || !reading.order) return reading;
  const lines = reading.order.lines.map((line) => {
    // Under another name, the line now holds other goods.
    const knownSku = known.lines.find(({ id, name }) => id !== undefined && id === line.id && name === line.name)?.sku;
    return { ...line, sku: requested ? (line.sku ?? knownSku) : (knownSku ?? line.sku) };
  });
  return { ...reading, order: { ...reading.order, lines } };
}
