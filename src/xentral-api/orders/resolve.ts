import type { Booking } from "../../sync/booking.js";
import { labelOf, type MethodKind, type Product } from "../directory.js";
import type { Link } from "../link.js";
import { UnfitOrder } from "./unfit-order.js";

/** Xentral's own default, for an order that names no way of shipping. */
const ANY_CARRIER = "versandunternehmen";

/** Xentral's ids for what a booking names. */
export interface Ids {
  project: string;
  paymentMethod: string;
  shippingMethod: string;
  products: ReadonlyMap<string, string>;
}

/** Throws an `UnfitOrder` that names all that is missing, so that one visit to Xentral mends it. */
export async function resolveIds(
  link: Link,
  booking: Booking,
  productsWith: (number: string) => Product[],
): Promise<Ids> {
  const { directory, settings } = link;
  const problems: string[] = [];
  const products = new Map<string, string>();
  for (const number of new Set(booking.lines.map(({ article }) => article))) {
    const [product, ...others] = productsWith(number);
    if (!product) problems.push(`Xentral has no product with the number ${number}.`);
    else if (others.length > 0) problems.push(`Xentral has several products with the number ${number}.`);
    else products.set(number, product.id);
  }
  const method = async (kind: MethodKind, own: string, fallback: string | undefined): Promise<string> => {
    const found = (await directory.method(kind, own)) ?? (await directory.method(kind, fallback));
    if (found) return found.id;
    problems.push(
      kind === "paymentMethods"
        ? `Xentral has no payment method "${own}".`
        : `Xentral has no shipping method "${own}".`,
      `Map it to one of: ${(await directory.methods(kind)).map(labelOf).join(", ")}.`,
    );
    return "";
  };
  const { paymentType, shippingType } = booking;
  const ids = {
    project: (await directory.project()).id,
    paymentMethod: await method("paymentMethods", paymentType, settings.paymentMethod),
    shippingMethod: await method(
      "shippingMethods",
      shippingType,
      settings.shippingMethod ?? (shippingType ? undefined : ANY_CARRIER),
    ),
    products,
  };
  if (problems.length > 0) throw new UnfitOrder(problems.join(" "));
  return ids;
}
