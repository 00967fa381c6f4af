import type { z } from "zod";
import type { Article, ArticleIdentity, ArticleImage, ArticleLinks, Goods, Variant } from "../commerce/article.js";
import type { Order } from "../commerce/order.js";
import type { Shipment } from "../commerce/shipment.js";
import type { StockLevel } from "../commerce/stock.js";
import type { Clock } from "../commerce/time.js";
import type { HttpClient } from "../http/client.js";
import type { ShopData } from "./shop-data.js";

export { ActionNeededError, ShopError, TryAgainError, translateHttpError } from "./errors.js";
export type { Catalog, DriverStore, Inbox, ListedItem, ShopData } from "./shop-data.js";

/** An order in a listing. */
export interface OrderStub {
  /** The shop's key for it, which never changes. */
  id: string;
  /** Never changes for one order. It exposes an id that the shop gave out twice, as after a reinstall. */
  fingerprint?: string;
}

/** One step of a listing. */
export interface OrderPage {
  orders: OrderStub[];
  /** Where the next listing starts. It is kept only once the orders of all pages so far are stored. */
  cursor?: string;
}

/** What the shop says about an order now. A `reason` is a sentence for the merchant. */
export type OrderReading = OrderStub & {
  /** The shop's own record, for those who wrap the driver. It is never stored. */
  source?: unknown;
} /** It is to be imported. */ & (
    | { state: "open"; order: Order }
    /** It carries the mark that `acknowledge` leaves. */
    | { state: "acknowledged"; order: Order }
    /** Its status is not one to import: not paid yet, or done. */
    | { state: "closed"; order?: Order; reason: string }
    /** A setting of the driver leaves it out. */
    | { state: "excluded"; order: Order; reason: string }
    /** Cancelled, refunded or deleted. */
    | { state: "cancelled"; order?: Order; reason: string }
    /** It is set aside, and read again at each poll. */
    | { state: "unreadable"; number?: string; reason: string }
  );

export type OrderRange = { includeCancelled: boolean } & (
  | { by: "number"; from: number; to?: number }
  | { by: "date"; from: Date; to: Date }
);

/** Orders that a person asks for: one by its number, or a range for the ERP's archive job. Both ends count. */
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
  /** One reading for each id, in the same order. It is called again just before an order is handed over. */
  readOrders(ids: string[]): Promise<OrderReading[]>;
  /** The ids of the first `limit` matching orders, open or not, oldest first, and how many match in all. */
  findOrders?(query: OrderQuery, limit: number): Promise<{ ids: string[]; total: number }>;
  /** The ERP has these orders now. */
  acknowledge?(orderIds: string[]): Promise<ItemResult[]>;
  /** The ERP has shipped these. One order may come again with further parcels, and no buyer may be told twice. */
  ship?(shipments: Shipment[]): Promise<ItemResult[]>;
  /** The ERP has cancelled these orders. */
  cancel?(orderIds: string[]): Promise<ItemResult[]>;
  /** The ERP has received the money for these orders. */
  markPaid?(orderIds: string[]): Promise<ItemResult[]>;
  /** Sets absolute figures. */
  updateStock?(levels: StockLevel[]): Promise<ItemResult[]>;
  /** Creates or updates products. What an article does not supply stays as it is. */
  sendArticles?(articles: Article[]): Promise<ItemResult[]>;
  /** Sets cross-selling, after `sendArticles` and again when a linked article arrives. It creates nothing. */
  linkArticles?(articles: ArticleLinks[]): Promise<ItemResult[]>;
  /** The SKUs of all products, without variants. */
  listProducts?(): Promise<string[]>;
  /** A product or variant for the ERP's article import, or nothing if the shop has none by these numbers. */
  readProduct?(identity: ArticleIdentity): Promise<ShopProduct | undefined>;
  /**
   * Answers the public requests below `shopUrl`, with that part taken off their path. The driver checks who calls,
   * and the gateway slows down a series of 401s.
   */
  serve?(request: Request): Promise<Response>;
}

/** What the gateway gives a connection. All of it is scoped to one shop. */
export interface DriverContext extends ShopData {
  /** The name of this shop in the gateway. */
  slug: string;
  /** Where the world reaches `serve`. It ends in a slash. */
  shopUrl: string;
  /** The country that goods ship from, and the zone of times that carry none. */
  merchant: { homeCountry: string; timeZone: string };
  /** For every request to the shop, so that it ends in time and when the gateway stops. */
  http: HttpClient;
  /** The one folder of this machine that a shop may use, from `FILES_ROOT`. */
  filesRoot: string | undefined;
  /** The present time. Tests move it. */
  clock: Clock;
  /** Never give it a secret or a buyer's data. */
  log: Record<"info" | "warn", (details: object, message: string) => void>;
  /** Stores all or nothing, with the shop to itself across all gateways. Use only `data` inside, and make no request. */
  transaction<Result>(work: (data: ShopData) => Promise<Result>): Promise<Result>;
  /** An article's image, as bytes or at an unguessable address of the gateway. */
  images: { url(image: ArticleImage): Promise<string>; read(image: ArticleImage): Promise<Uint8Array> };
}

/** A kind of shop. */
export interface ShopDriver<Settings extends z.ZodObject = z.ZodObject> {
  /** Lower-case letters, digits and `-`. It is stored with each shop, so it must not change. */
  id: string;
  /** As merchants know it. */
  name: string;
  /** One sentence for the merchant who chooses a driver, such as where to get its key. */
  description?: string;
  /**
   * Must accept its own output, which is what gets stored. `.meta({ secret: true })` hides a field for good, and
   * `generated: true` marks one that the schema makes up: it is shown once. Entries of a list of objects need a `name`.
   */
  settings: Settings;
  /** The id of the driver that `wrapShopDriver` made it from. */
  wraps?: string;
  /** Its connections have `serve`, so the merchant is shown the shop's address. */
  hosted?: true;
  /** The admin pages' German for its name, settings and messages, by their English sentences. `{name}` stands for any text. */
  german?: Readonly<Record<string, string>>;
  /** Makes no request: a connection is opened for any use of the shop, and kept until its settings change. */
  connect(settings: z.output<Settings>, context: DriverContext): ShopConnection;
}

/** Declares a driver, and infers the type of its settings from their schema. */
export function defineShopDriver<Settings extends z.ZodObject>(driver: ShopDriver<Settings>): ShopDriver<Settings> {
  return driver;
}
