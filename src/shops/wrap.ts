import type { z } from "zod";
import { type Article, articleSchema } from "../commerce/article.js";
import { decimal } from "../commerce/money.js";
import { type Order, withWarning } from "../commerce/order.js";
import { describeIssues } from "../commerce/text.js";
import { excerpt } from "../http/redact.js";
import type { DriverContext, ItemResult, OrderReading, ShopConnection, ShopData, ShopDriver } from "./contract.js";
import { RefusedError, ShopError, translateHttpError } from "./errors.js";

/** What a change to a driver can draw on. */
export interface WrapContext<Settings> extends DriverContext {
  settings: Settings;
}

/** How a wrapped driver differs from the one inside. */
export interface DriverChanges<Settings> extends Partial<Pick<ShopDriver, "name" | "description">> {
  /** Without an id of its own it takes the place of the driver inside, also for the shops that exist. */
  id?: string;
  /**
   * Changes a copy of each order that is read from the shop. `source` is the shop's own record, where its driver has
   * one. Id, total and currency stay the shop's. An error sets this one order aside, unless it is an outage or a refused key.
   */
  order?(order: Order, context: WrapContext<Settings> & { source: unknown }): Order | Promise<Order>;
  /** Changes each article on its way to the shop. An error fails this one article. */
  article?(article: Article, context: WrapContext<Settings>): Article | Promise<Article>;
  /** Replaces or adds any other methods. */
  connection?(inner: ShopConnection, context: WrapContext<Settings>): Partial<ShopConnection>;
}

/**
 * Makes a driver from another one. The checks of text and totals apply to what it returns.
 *
 * @example
 * export default wrapShopDriver(builtInDrivers.woocommerce, {
 *   order: (order) => ({ ...order, erpFields: { projekt: order.vatId ? "2" : "1" } }),
 * });
 */
export function wrapShopDriver<Settings extends z.ZodObject>(
  driver: ShopDriver<Settings>,
  changes: DriverChanges<z.output<Settings>>,
): ShopDriver<Settings> {
  const { id = driver.id, name = driver.name, description = driver.description, order, article } = changes;
  if (article && driver.hosted)
    throw new Error(`The catalog of "${driver.id}" shows the ERP's articles as they are, so they cannot be changed.`);
  return {
    ...driver,
    id,
    name,
    description,
    wraps: driver.id,
    connect(settings, outer) {
      const context = { ...outer, settings };
      const change: OrderChange = (original, source, data) =>
        changeOrder(original, (copy) => (order ? order(copy, { ...context, ...data, source }) : copy));
      const fromInbox = new WeakSet<OrderReading>();
      const inner = driver.connect(settings, order ? withChangingInbox(outer, change, fromInbox) : outer);
      const connection = { ...withBoundMethods(inner), ...changes.connection?.(inner, context) };
      const { readOrders, sendArticles } = connection;
      if (order) connection.readOrders = async (ids) => changeReadings(await readOrders(ids), change, fromInbox);
      if (article && sendArticles)
        connection.sendArticles = (articles) => sendChanged(articles, (one) => article(one, context), sendArticles);
      return connection;
    },
  };
}

/** A connection may be an instance of a class, or use `this`. */
function withBoundMethods(connection: ShopConnection): ShopConnection {
  const bound = { ...connection };
  for (let owner = connection; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      const member: unknown = Reflect.get(connection, name);
      if (typeof member === "function") Reflect.set(bound, name, member.bind(connection));
    }
  }
  return bound;
}

type OrderChange = (order: Order, source: unknown, data?: ShopData) => Promise<Order>;

async function changeOrder(original: Order, change: (copy: Order) => Order | Promise<Order>): Promise<Order> {
  const changed = await change(structuredClone(original));
  const { id, total, currency } = original;
  const kept = { ...changed, id, total, currency };
  return decimal(changed.total).eq(total) && changed.currency === currency
    ? kept
    : withWarning(kept, "The wrapped driver changed the total or the currency, which stay as the buyer paid.");
}

/** What comes back from the inbox was changed on its way in, so it is noted in `changed`. */
function withChangingInbox(context: DriverContext, change: OrderChange, changed: WeakSet<OrderReading>): DriverContext {
  const changing = (data: ShopData): ShopData => ({
    ...data,
    inbox: {
      ...data.inbox,
      add: async (order) => data.inbox.add(await change(order, undefined, data)),
      methods: {
        ...data.inbox.methods,
        async readOrders(ids) {
          const readings = await data.inbox.methods.readOrders(ids);
          for (const reading of readings) changed.add(reading);
          return readings;
        },
      },
    },
  });
  return {
    ...context,
    inbox: changing(context).inbox,
    transaction: (work) => context.transaction((data) => work(changing(data))),
  };
}

async function changeReadings(
  readings: OrderReading[],
  change: OrderChange,
  done: WeakSet<OrderReading>,
): Promise<OrderReading[]> {
  const changed: OrderReading[] = [];
  for (const reading of readings) {
    if (reading.state === "unreadable" || reading.state === "cancelled" || !reading.order || done.has(reading)) {
      changed.push(reading);
      continue;
    }
    const { id, fingerprint, order } = reading;
    try {
      changed.push({ ...reading, order: await change(order, reading.source) });
    } catch (error) {
      const reason = reasonFor(error);
      changed.push(
        reading.state === "closed"
          ? { ...reading, order: undefined }
          : { id, fingerprint, state: "unreadable", number: order.number, reason },
      );
    }
  }
  return changed;
}

async function sendChanged(
  articles: Article[],
  change: (article: Article) => Article | Promise<Article>,
  send: (articles: Article[]) => Promise<ItemResult[]>,
): Promise<ItemResult[]> {
  const outcomes: (Article | string)[] = [];
  for (const article of articles) {
    try {
      const parsed = articleSchema.safeParse(await change(article));
      outcomes.push(parsed.data ?? reasonFor(parsed.error && describeIssues(parsed.error)));
    } catch (error) {
      outcomes.push(reasonFor(error));
    }
  }
  const results = await send(outcomes.filter((outcome) => typeof outcome !== "string"));
  return outcomes.flatMap((outcome) =>
    typeof outcome === "string" ? { status: "failed", reason: outcome } : (results.shift() ?? []),
  );
}

/** A shop that is down or refuses the key is no fault of one item, so its error goes on up. */
function reasonFor(error: unknown): string {
  const isOwnFault = error instanceof RefusedError && ![401, 403].includes(error.answer.status);
  if (!isOwnFault && translateHttpError(error) instanceof ShopError) throw error;
  return `The wrapped driver failed on it: ${excerpt(error instanceof Error ? error.message : String(error), [])}`;
}
