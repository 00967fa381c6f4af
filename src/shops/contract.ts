import type { z } from "zod";
import type { Article, ArticleIdentity, ArticleImage, ArticleLinks, Goods, Variant } from "../commerce/article.js";
import type { Order } from "../commerce/order.js";
import type { Shipment } from "../commerce/shipment.js";
import type { StockLevel } from "../commerce/stock.js";
import type { Clock } from "../commerce/time.js";
import type { HttpClient } from "../http/client.js";
import type { ShopData } from "./shop-data.js";

export type { Catalog, DriverStore, Inbox, ListedItem, ShopData } from "./shop-data.js";

/** The shop could not do something, and the message says why in words that are safe to show. */
export abstract class ShopError extends Error {}

/** A fault that passes by itself, such as an outage or a rate limit. */
export class TryAgainError extends ShopError {
  override readonly name: string = "TryAgainError";

  constructor(
    message: string,
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}

/** A fault that stays until a person acts, such as a wrong key. */
export class ActionNeededError extends ShopError {
  override readonly name: string = "ActionNeededError";

  constructor(problem: string, remedy: string) {
    super(`${problem} ${remedy}`);
  }
}

export interface OrderStub {
  id: string;
  /** Never changes for one order. It exposes an id that the shop gave out twice, as after a reinstall. */
  fingerprint?: string;
}

export interface OrderPage {
  orders: OrderStub[];
  /** Where the next listing starts. It is kept only once the orders of all pages so far are stored. */
  cursor?: string;
}

/** What the shop says about an order now. A `reason` is a sentence for the merchant. */
export type OrderReading = OrderStub &
  (
    | { state: "open"; order: Order }
    /** It carries the mark that `acknowledge` leaves. */
    | { state: "acknowledged"; order: Order }
    /** Its status is not one to import: not paid yet, or done. */
    | { state: "closed"; order?: Order; reason: string }
    /** A setting of the driver leaves it out. */
    | { state: "excluded"; order: Order; reason: string }
    /** Cancelled, refunded or deleted. */
    | { state: "cancelled"; order?: Order; reason: string }
    | { state: "unreadable"; number?: string; reason: string }
  );

export type OrderRange = { includeCancelled: boolean } & (
  | { by: "number"; from: number; to?: number }
  | { by: "date"; from: Date; to: Date }
);

export type OrderQuery = { by: "exact-number"; number: string } | OrderRange;

/**
 * What became of one item of a batch. `retry` is tried again after a pause, and `failed` waits for a person.
 * `unfinished` goes on as soon as other work has had its turn; at least one item of the batch must have got further.
 */
export type ItemResult =
  | { status: "done"; note?: string }
  | { status: "unfinished" }
  | {
      status: "retry" | "failed";
      reason: string;
      /** The shop has no product for it. Merchants get a list of these. */
      unknownSku?: true;
    };

/** An image in a shop. It is downloaded only if it is needed. */
export interface ShopImage {
  filename: string;
  load(): Promise<Uint8Array>;
}

type Basics = "sku" | "active" | "name" | "description" | "price" | "strikeThroughPrice";

export type ShopGoods = Pick<Goods, Basics | "taxClass" | "taxRate" | "weightKg" | "gtin"> & { images: ShopImage[] };

/** A shop's product, for the ERP's article import. */
export type ShopProduct = ShopGoods &
  Pick<Article, "parentSku" | "properties" | "categories" | "axes" | "lengthCm" | "widthCm" | "heightCm"> &
  Partial<Pick<Article, "shortDescription" | "metaTitle" | "metaDescription" | "metaKeywords" | "manufacturer">> & {
    related: Omit<Article["related"][number], "foreignNumbers">[];
    variants: (ShopGoods & Pick<Variant, "options">)[];
  };

/**
 * A connection to one shop. Its capabilities are the methods that it has.
 *
 * Batch methods get at most 100 items and return one result for each, in the same order. A write may be repeated
 * after a crash or a lost answer, so it must be safe to repeat. A method throws when the whole call failed.
 */
export interface ShopConnection {
  /** Tries everything that daily work needs, changing nothing. Returns warnings; throws if the shop is unusable. */
  check(): Promise<string[]>;
  /** The open orders. Listing one again is harmless; a cursor may be used to leave out what was listed before. */
  listOrders(since: { cursor?: string; placedFrom?: Date }): AsyncIterable<OrderPage>;
  readOrders(ids: string[]): Promise<OrderReading[]>;
  /** The ids of the first `limit` matching orders, open or not, oldest first, and how many match in all. */
  findOrders?(query: OrderQuery, limit: number): Promise<{ ids: string[]; total: number }>;
  /** The ERP has these orders now. */
  acknowledge?(orderIds: string[]): Promise<ItemResult[]>;
  ship?(shipments: Shipment[]): Promise<ItemResult[]>;
  cancel?(orderIds: string[]): Promise<ItemResult[]>;
  /** The ERP has received the money for these orders. */
  markPaid?(orderIds: string[]): Promise<ItemResult[]>;
  updateStock?(levels: StockLevel[]): Promise<ItemResult[]>;
  /** Creates or updates products. What an article does not supply stays as it is. */
  sendArticles?(articles: Article[]): Promise<ItemResult[]>;
  /** Sets cross-selling, after `sendArticles` and again when a linked article arrives. It creates nothing. */
  linkArticles?(articles: ArticleLinks[]): Promise<ItemResult[]>;
  /** The SKUs of all products, without variants. */
  listProducts?(): Promise<string[]>;
  readProduct?(identity: ArticleIdentity): Promise<ShopProduct | undefined>;
  /**
   * Answers the public requests below `shopUrl`, with that part taken off their path. The driver checks who calls,
   * and the gateway slows down a series of 401s.
   */
  serve?(request: Request): Promise<Response>;
}

export interface DriverContext extends ShopData {
  /** The name of this shop in the gateway. */
  slug: string;
  /** Where the world reaches `serve`. It ends in a slash. */
  shopUrl: string;
  merchant: { homeCountry: string; timeZone: string };
  http: HttpClient;
  clock: Clock;
  log: Record<"info" | "warn", (details: object, message: string) => void>;
  /** Stores all or nothing, with the shop to itself across all gateways. Use only `data` inside, and make no request. */
  transaction<Result>(work: (data: ShopData) => Promise<Result>): Promise<Result>;
  /** An article's image, as bytes or at an unguessable address of the gateway. */
  images: { url(image: ArticleImage): Promise<string>; read(image: ArticleImage): Promise<Uint8Array> };
}

export interface ShopDriver<Settings extends z.ZodObject = z.ZodObject> {
  id: string;
  name: string;
  /** One sentence for the merchant who chooses a driver, such as where to get its key. */
  description?: string;
  /**
   * Must accept its own output, which is what gets stored. `.meta({ secret: true })` hides a field for good, and
   * `generated: true` marks one that the schema makes up: it is shown once. Entries of a list of objects need a `name`.
   */
  settings: Settings;
  /** Its connections have `serve`, so the merchant is shown the shop's address. */
  hosted?: true;
  /** The admin pages' German for its name, settings and messages, by their English sentences. `{name}` stands for any text. */
  german?: Readonly<Record<string, string>>;
  /** Makes no request: a connection is opened for any use of the shop, and kept until its settings change. */
  connect(settings: z.output<Settings>, context: DriverContext): ShopConnection;
}

export function defineShopDriver<Settings extends z.ZodObject>(driver: ShopDriver<Settings>): ShopDriver {
  return driver;
}
