import type { Address } from "./order.js";

export interface DeliveryLine {
  id: string;
  sku: string;
  name: string;
  /** Decimal text. */
  quantity: string;
  gtin?: string | undefined;
  isStocked: boolean;
  /** A bundle is only a heading: its parts are lines too, and name it as their `bundleId`. */
  isBundle: boolean;
  bundleId?: string | undefined;
  /** What the buyer must get. */
  batch?: string | undefined;
  bestBefore?: string | undefined;
}

/** A delivery note: what is to be shipped, and where. It has no lines for shipping costs, fees or discounts. */
export interface Delivery {
  /** The ERP's id, and the number on the paper. */
  id: string;
  number: string;
  day: string;
  orderNumber: string;
  /** The number that the buyer knows. */
  shopOrderNumber?: string | undefined;
  shippingMethod?: string | undefined;
  recipient: Address;
  email?: string | undefined;
  billing?: Address | undefined;
  lines: DeliveryLine[];
}

/** An article as a warehouse needs to know it. Measures are decimal text. */
export interface PackedProduct {
  sku: string;
  name: string;
  gtin?: string | undefined;
  weightKg?: string | undefined;
  lengthCm?: string | undefined;
  widthCm?: string | undefined;
  heightCm?: string | undefined;
  customsNumber?: string | undefined;
  originCountry?: string | undefined;
  /** Its calculated purchase price. */
  value?: { amount: string; currency: string } | undefined;
  hasBestBefore: boolean;
  hasSerialNumbers: boolean;
}
