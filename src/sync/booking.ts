import type { Order } from "../commerce/order.js";
import type { ShopOptions } from "./shop-options.js";

export interface BookedLine {
  /** The shop's id of the line. */
  id?: string | undefined;
  isShipping: boolean;
  /** The article number in the ERP, which may be a stand-in's. */
  article: string;
  name: string;
  description?: string | undefined;
  quantity: string;
  unitNet: string;
  taxRate: string;
}

/** An order as the ERP is to book it, whichever way it gets there. Its lines lead to what the buyer paid. */
export interface Booking {
  day: string;
  lines: BookedLine[];
  total: string;
  tax: string;
  taxation: "domestic" | "eu" | "export" | "exempt-at-home";
  standardRate: string;
  reducedRate: string;
  /** Empty where it would make the ERP drop a tax that the buyer paid. */
  vatId: string;
  paymentType: string;
  shippingType: string;
  holds: string[];
  /** For the internal note: the holds, and what has no field of its own. */
  notes: string[];
}

export type BookOrder = (order: Order, options: ShopOptions) => Booking;
