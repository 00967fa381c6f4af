import { hash, randomBytes } from "node:crypto";
import type { Order } from "../../commerce/order.js";
import { DAY, SECOND } from "../../commerce/time.js";
import { billedParty, isNamed, recipient } from "./parties.js";
import { savePlacedOrder } from "./placed-orders.js";
import { lookUp, nameOf, price } from "./pricing.js";
import type { Basket, Contact } from "./requests.js";
import { isBilled } from "./settings.js";
import { toOrder } from "./to-order.js";
import { Rejection, type Visit } from "./vendor.js";

/** The client repeats an order at its next sync, which runs as seldom as the reseller likes. */
const REPEAT_WITHIN_MS = 7 * DAY;
const NUMBERING_SINCE = Date.UTC(2020, 0, 1);

/** Stores an order in one transaction, or nothing of it, and returns the URL of its status. */
export async function placeOrder(outside: Visit, basket: Basket, idempotencyKey: string | undefined): Promise<string> {
  const { billing, shipping, lines, foreignLines } = basket;
  const digest = hash("sha256", JSON.stringify([billing, shipping, lines, foreignLines]));
  const contentKey = `order-content/${outside.customer.id}/${digest}`;
  const requestKey = idempotencyKey && `order-request/${outside.customer.id}/${hash("sha256", idempotencyKey)}`;

  const statusKey = await outside.transaction(async (data) => {
    const visit = { ...outside, ...data };
    const { store, inbox } = visit;
    const [knownKey, knownDigest] = (requestKey && (await store.get(requestKey))?.split(" ")) || [];
    if (knownKey && knownDigest !== digest)
      throw new Rejection(409, "This Idempotency-Key was used for another order.");
    if (knownKey) return knownKey;

    const order = await accept(visit, basket, requestKey ? undefined : await store.get(contentKey));
    const obstacle = await inbox.add(order);
    if (obstacle) throw new Rejection(422, `The order cannot be taken. ${obstacle}`);
    const key = randomBytes(16).toString("hex");
    const quantities = order.lines.flatMap(({ id, quantity }) => (id ? [[id, Number(quantity)]] : []));
    await savePlacedOrder(visit, key, {
      id: order.id,
      quantities: Object.fromEntries(quantities),
      ignoredLines: foreignLines.length,
    });
    await store.set(contentKey, order.number, { keepForMs: REPEAT_WITHIN_MS });
    if (requestKey) await store.set(requestKey, `${key} ${digest}`);
    return key;
  });
  return `${outside.shopUrl}orders/${statusKey}`;
}

/** All of an order or none: unlike a quote, it has no answer that could say what was left out. */
async function accept(visit: Visit, basket: Basket, equalOrder: string | undefined): Promise<Order> {
  const { customer, settings } = visit;
  const delivered = recipient(basket);
  const country = requireAddress(delivered, "shipping");
  const billed = billedParty(customer, basket);
  if (!isBilled(customer)) requireAddress(billed, "billing");

  const { wanted, unknown } = await lookUp(visit, basket.lines);
  if (unknown.length > 0) {
    const products = unknown.slice(0, 10).map(({ product }) => product);
    throw new Rejection(422, `These products are not in the catalog: ${products.join(", ")}.`);
  }
  if (wanted.length === 0) throw new Rejection(422, `No line of the order names a product of ${settings.vendorName}.`);
  const shortages = wanted
    .filter(({ quantity, available }) => available < quantity)
    .map(
      ({ item, quantity, available }) =>
        `${nameOf(visit, item)} (${item.sku}): ${quantity} ordered, ${available} in stock.`,
    );
  // A repeat may be short of just the stock that its first copy took, and the client would then never get a URL.
  if (shortages.length > 0 && !equalOrder) throw new Rejection(422, shortages.slice(0, 10).join(" "));

  const { lines, doubts } = await price(visit, wanted, country);
  const warnings = [
    ...(equalOrder ? [`${customer.name} sent the same order before, as ${equalOrder}. This may be a repeat.`] : []),
    ...(isBilled(customer) && !billed.street ? [`The gateway has no billing address for ${customer.name}.`] : []),
    ...shortages,
    ...doubts,
  ];
  return toOrder(visit, { number: await nextNumber(visit), billed, recipient: delivered, lines, warnings });
}

/** Returns its country. */
function requireAddress(contact: Contact, field: string): string {
  const { street, city, country } = contact;
  const parts = { "last_name or company": isNamed(contact), address1: street, city, country };
  const missing = Object.entries(parts).flatMap(([name, value]) => (value ? [] : name));
  if (!country || missing.length > 0) throw new Rejection(400, `The ${field} address lacks ${missing.join(", ")}.`);
  return country;
}

/** The ERP drops an id that it has seen. Numbers follow the clock, so that none comes again after a restored backup. */
async function nextNumber({ store, clock }: Visit): Promise<string> {
  const last = Number((await store.get("last-order-number")) ?? 0);
  const number = String(Math.max(last + 1, Math.floor((clock().getTime() - NUMBERING_SINCE) / SECOND)));
  await store.set("last-order-number", number);
  return number;
}
