/** The ids of Shopware's own order statuses. A shop can have more. */
export const ORDER_STATUS = {
  abandoned: -1,
  open: 0,
  inProcess: 1,
  completed: 2,
  cancelled: 4,
  partlyDelivered: 6,
  delivered: 7,
} as const;

export const PAYMENT_STATUS = { paid: 12, refunded: 20, review: 21, declined: 30, aborted: 35 } as const;

const NAMES: ReadonlyMap<number, string> = new Map([
  [-1, "abandoned"],
  [0, "still open"],
  [1, "in process"],
  [2, "fully completed"],
  [3, "partly completed"],
  [4, "cancelled or rejected"],
  [5, "ready for delivery"],
  [6, "partly delivered"],
  [7, "fully delivered"],
  [8, "to be clarified"],
  [20, "credited back"],
  [21, "to be reviewed"],
  [30, "no credit approved"],
  [35, "payment aborted"],
]);

/** Order and payment statuses share one range of ids. */
export function statusName(id: number): string {
  return NAMES.get(id) ?? String(id);
}

/** Orders in these are never imported, and never moved to another status. */
export function isCancelled(status: number): boolean {
  return status === ORDER_STATUS.abandoned || status === ORDER_STATUS.cancelled;
}

export function isShipped(status: number, { shippedStatus }: { shippedStatus: number }): boolean {
  return [ORDER_STATUS.completed, ORDER_STATUS.delivered, shippedStatus].includes(status);
}
