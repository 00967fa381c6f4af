import type { CatalogCategory, CatalogItem } from "../commerce/catalog-item.js";
import type { Order } from "../commerce/order.js";
import type { Consignment } from "../commerce/shipment.js";
import type { ShopConnection } from "./contract.js";

/** What the gateway stores for one shop. Catalog and inbox are for a shop that has no storage of its own. */
export interface ShopData {
  store: DriverStore;
  catalog: Catalog;
  inbox: Inbox;
}

/** Small values that outlast a restart, such as the shop's ids. They are not encrypted. */
export interface DriverStore {
  get(key: string): Promise<string | undefined>;
  /** Without `keepForMs`, the value stays as long as the shop. */
  set(key: string, value: string, options?: { keepForMs: number }): Promise<void>;
}

export interface ListedItem extends Omit<CatalogItem, "images" | "soldOut" | "initialStock"> {
  /** Its place in the catalog. New items go to the end. */
  position: number;
  /** The ERP's figure, less the orders that it cannot count yet. Absent if its stock is not synced. */
  stock: number | undefined;
  /** Public addresses that change with the content. */
  pictures: { url: string; thumbnailUrl: string; title: string | undefined }[];
}

/** The active articles and variants that have a price. */
export interface Catalog {
  /** Brings the ERP's newest export of these articles into the catalog. Call it from `sendArticles`. */
  publish(skus: string[]): Promise<void>;
  list(query: {
    currency: string;
    /** Each of its words must occur in a text, the SKU or the GTIN. */
    search?: string | undefined;
    /** Items that are directly in one of these. */
    categoryIds?: string[] | undefined;
    /** Starts behind the item with this position. */
    after?: number | undefined;
    offset: number;
    limit: number;
  }): Promise<ListedItem[]>;
  /** The items for those of these ids or SKUs that have one. */
  find(keys: string[]): Promise<Map<string, ListedItem>>;
  categories(): Promise<CatalogCategory[]>;
}

/** Orders that are kept in the gateway's ledger alone. */
export interface Inbox {
  /** Stores a new order. Returns the reason if it is not on offer to the ERP. */
  add(order: Order): Promise<string | undefined>;
  /** What the ERP has reported about it. One that is `handedOver` may be in the ERP, so `add` no longer changes it there. */
  progress(orderId: string): Promise<{ handedOver: boolean; cancelled: boolean; consignments: Consignment[] }>;
  /** The order methods for the connection. */
  methods: Pick<ShopConnection, "listOrders" | "readOrders" | "findOrders">;
}
