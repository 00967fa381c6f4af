import type { Address } from "../../../commerce/order.js";
import { namesPickupPoint, readPickupPoint } from "../../kit/pickup-point.js";
import type { Delivery, OrderAddress } from "./order-schema.js";

/**
 * The deliveries that carry goods, the main one first. A discount on shipping is stored as a further delivery with
 * negative costs, and deliveries come in no particular order.
 */
export function realDeliveries<Real extends Delivery>(deliveries: Real[]): Real[] {
  return deliveries
    .filter(({ shippingCosts }) => shippingCosts.totalPrice.gte(0))
    .sort((a, b) => b.shippingCosts.totalPrice.cmp(a.shippingCosts.totalPrice) || a.id.localeCompare(b.id));
}

export function toAddress(address: OrderAddress): Address {
  const country = address.country.iso.toUpperCase();
  const salutation = address.salutation?.salutationKey;
  return {
    salutation: salutation === "mr" ? "mr" : salutation === "mrs" ? "ms" : undefined,
    name: joined([address.title, address.firstName, address.lastName], " "),
    company: address.company,
    street: address.street,
    addition: joined([address.department, address.additionalAddressLine1, address.additionalAddressLine2], ", "),
    postcode: address.zipcode,
    city: address.city,
    state: address.countryState?.shortCode.replace(`${country}-`, ""),
    country: country || undefined,
    phone: address.phoneNumber,
  };
}

export function toDeliveryAddress(address: OrderAddress): Address {
  const lines = [address.street, address.additionalAddressLine1, address.additionalAddressLine2];
  return { ...toAddress(address), ...(namesPickupPoint(lines) && readPickupPoint([...lines, address.company])) };
}

function joined(parts: string[], separator: string): string {
  return parts.filter((part) => part !== "").join(separator);
}
