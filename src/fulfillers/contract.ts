import type { z } from "zod";
import type { Delivery, PackedProduct } from "../commerce/delivery.js";
import type { Parcel } from "../commerce/shipment.js";
import type { DriverContext, DriverStore, ShopDriver } from "../shops/contract.js";
import type { Inbound } from "./inbound.js";
import type { Supplier } from "./supplier.js";

/** One try to hand a delivery over. */
export interface Attempt {
  /** The same for each try, until the fulfiller has refused or cancelled the delivery. */
  key: string;
  /** The `terms` of an earlier hold, which a person has accepted. */
  approvedTerms: string | undefined;
  /**
   * Call it right before a request that cannot be repeated. If the method then throws, or the gateway dies, the
   * delivery waits for a person. Without it, the method is called again after any failure.
   */
  commit(): Promise<void>;
}

/** A `reason` is a sentence for the merchant. With any status but `accepted`, it is certain that nothing will ship. */
export type Handover =
  | { status: "accepted"; reference?: string | undefined }
  | { status: "refused" | "retry"; reason: string }
  /** It differs from what was asked for. `terms` tell this offer from any other. */
  | { status: "held"; reason: string; terms: string };

/** A delivery that the fulfiller has, with the `reference` that it gave. */
export interface OpenDelivery {
  id: string;
  reference: string | undefined;
}

export interface Progress {
  delivery: { by: "id" | "number" | "shopOrderNumber"; value: string };
  /** Parcels go to Xentral once it is `shipped`. */
  state: "open" | "shipped" | "cancelled";
  /** All so far, or only new ones. */
  parcels: Parcel[];
  /** Why it is cancelled, or why its state is not known. */
  reason?: string | undefined;
}

/** A connection to whoever ships. Its capabilities are the members that it has. They throw a shop driver's errors. */
export interface FulfillerConnection {
  /** Tries what daily work needs, and orders nothing. Returns warnings; throws if the fulfiller is unusable. */
  check(): Promise<string[]>;
  handOver?(delivery: Delivery, attempt: Attempt): Promise<Handover>;
  /**
   * Finds out what has become of up to 100 open deliveries, or of any others. `report` stores that, is safe to repeat,
   * and returns what is wrong with any entry.
   */
  follow?(open: OpenDelivery[], report: (progress: Progress[]) => Promise<string[]>): Promise<void>;
  /** For buying by hand. */
  supplier?: Supplier;
  /** For sending stock to its warehouse. */
  inbound?: Inbound;
}

/** What the gateway gives a connection. All of it is scoped to one fulfiller. */
export interface FulfillerContext extends Pick<DriverContext, "slug" | "http" | "clock" | "log" | "filesRoot"> {
  store: DriverStore;
  timeZone: string;
  /** Those of these SKUs that the linked Xentral has. Throws if there is no link. */
  products(skus: string[]): Promise<Map<string, PackedProduct>>;
}

/** A kind of fulfiller. It is declared as a shop's driver is. */
export interface FulfillerDriver<Settings extends z.ZodObject = z.ZodObject>
  extends Pick<ShopDriver<Settings>, "id" | "name" | "description" | "settings" | "german"> {
  connect(settings: z.output<Settings>, context: FulfillerContext): FulfillerConnection;
}

export function defineFulfiller<Settings extends z.ZodObject>(
  driver: FulfillerDriver<Settings>,
): FulfillerDriver<Settings> {
  return driver;
}
