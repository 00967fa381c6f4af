import { hash } from "node:crypto";
import { inBatches } from "../../commerce/batches.js";
import { withWarning } from "../../commerce/order.js";
import type { DriverContext, ShopData } from "../contract.js";
import { type FileOrder, plainNumber } from "./read-orders.js";

/** The ERP's calls wait for the shop's lock meanwhile. */
const ORDERS_PER_TRANSACTION = 20;

/** Puts the orders that are new into the ledger. Returns what is wrong with any of them. */
export async function storeOrders({ transaction }: DriverContext, orders: FileOrder[]): Promise<string[]> {
  const problems: string[] = [];
  for (const batch of inBatches(orders, ORDERS_PER_TRANSACTION)) {
    await transaction(async (data) => {
      for (const order of batch) problems.push(...(await storeOrder(data, order)));
    });
  }
  return problems;
}

/** What it remembers names no person, so a file is still recognised after the buyer's data has gone. */
async function storeOrder({ store, inbox }: ShopData, { order, digest }: FileOrder): Promise<string[]> {
  const numberKey = `order/${hash("sha256", plainNumber(order.number))}`;
  const contentKey = `${numberKey}/${digest}`;
  if (await store.get(contentKey)) return [];
  if ((await inbox.progress(order.id)).handedOver) {
    return [`Order ${order.number} differs from the one that the ERP has already. Change it there.`];
  }
  const earlier = await store.get(numberKey);
  const warning =
    earlier === order.number
      ? "The partner sent this order before with other content. This is the later one."
      : `The partner sent an order ${earlier} before. This may be a repeat.`;
  // Under its old id, a line would keep the SKU that the ledger knows.
  const lines = order.lines.map((line) => ({ ...line, id: `${line.id}-${digest.slice(0, 8)}` }));
  await inbox.add(earlier ? withWarning({ ...order, lines }, warning) : order);
  await store.set(numberKey, order.number);
  await store.set(contentKey, "stored");
  return [];
}
