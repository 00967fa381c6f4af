import type { Address } from "../../../commerce/order.js";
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

/** Shopware has no fields for a parcel locker, so buyers type it into the address. */
export function toDeliveryAddress(address: OrderAddress): Address {
  const lines = [address.street, address.additionalAddressLine1, address.additionalAddressLine2].join("\n");
  if (!/packstation|postfiliale|paketshop/i.test(lines)) return toAddress(address);
  return {
    ...toAddress(address),
    parcelLocker: /packstation\D{0,6}(\d{3})\b/i.exec(lines)?.[1],
    carrierCustomerNumber: /\b\d{6,10}\b/.exec(`${lines}\n${address.company}`)?.[0],
  };
}

function joined(parts: string[], separator: string): string {
  return parts.filter((part) => part !== "").join(separator);
}
