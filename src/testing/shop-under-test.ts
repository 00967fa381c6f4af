type Eventually<Value> = Value | Promise<Value>;

/** A product as the suite asks for it. Amounts are in euros. */
export interface SampleProduct {
  sku: string;
  name: string;
  netPrice: string;
  grossPrice: string;
  /** `"19"` or `"7"`. */
  taxRate: string;
  stock: number;
}

/** An order as the suite asks for it: in euros, delivered within Germany, and to be paid by bank transfer. */
export interface SampleOrder {
  buyer: { firstName: string; lastName: string; street: string; postcode: string; city: string; email: string };
  lines: { product: SampleProduct; quantity: number; net: string; gross: string }[];
  /** Taxed at 19 %. */
  shipping: { net: string; gross: string };
  total: string;
  taxTotal: string;
}

/** What the shop shows of an order. */
export interface ShopOrderView {
  /** It carries whatever mark or status `acknowledge` leaves. */
  acknowledged?: boolean;
  shipped?: boolean;
  cancelled?: boolean;
  paid?: boolean;
  /** Each as often as the shop holds it. */
  trackingNumbers?: string[];
}

/** Your fake or test shop, as the suite drives it. A case that needs a method that is missing here says so. */
export interface ShopUnderTest {
  /** The driver's settings for this shop. */
  settings: Record<string, unknown>;
  /** The same with a wrong key. */
  wrongSettings?: Record<string, unknown>;
  /**
   * A buyer orders, in a state that the driver imports. Returns the order's number, with the total if the shop charges
   * another than the sample's. `shopUrl` is for a driver that has `serve`.
   */
  placeOrder?(order: SampleOrder, gateway: { shopUrl: string }): Eventually<{ number: string; total?: string }>;
  /** The buyer cancels. */
  cancelOrder?(number: string): Eventually<void>;
  /** Makes an order one that the driver cannot read, as a plugin might. */
  breakOrder?(number: string): Eventually<void>;
  viewOrder?(number: string): Eventually<ShopOrderView>;
  /** Without it, the suite exports a product before it is ordered, if the driver takes articles. */
  addProduct?(product: SampleProduct): Eventually<void>;
  /** All products with this SKU. */
  viewProducts?(sku: string): Eventually<{ name?: string; grossPrice?: string; stock?: number | null }[]>;
  stop?(): Eventually<void>;
}
