import { z } from "zod";
import type { Address, Order } from "../../commerce/order.js";

const TYPES = { mr: "mr", ms: "mrs" } as const;

/** Nothing says that Xentral's pages escape what comes through the API. */
export function plain(text: string | undefined, maxLength = 255): string | undefined {
  return (
    text?.replaceAll("<", "‹").replaceAll(">", "›").replace(/\s+/g, " ").slice(0, maxLength).toWellFormed().trim() ||
    undefined
  );
}

/** Xentral refuses the whole order for one that is malformed. */
export function validEmail({ email }: Order): string | undefined {
  return z.email().safeParse(email).data;
}

export interface PostalAddress {
  type: "mr" | "mrs" | "company" | "other";
  name: string;
  contactPerson: string | undefined;
  street: string | undefined;
  addressSupplement: string | undefined;
  zipCode: string | undefined;
  city: string | undefined;
  state: string | undefined;
  country: string;
  phoneNumber: string | undefined;
}

export function addressesOf(order: Order, homeCountry: string): { billing: PostalAddress; shipping: PostalAddress } {
  const { billing, delivery } = order;
  const name = plain(billing.company ?? billing.name ?? delivery?.company ?? delivery?.name ?? `Order ${order.number}`);
  const fallback = { name: name ?? "", country: billing.country ?? delivery?.country ?? homeCountry };
  return { billing: toPostal(billing, fallback), shipping: toPostal(delivery ?? billing, fallback) };
}

function toPostal(address: Address, fallback: { name: string; country: string }): PostalAddress {
  const { company, salutation, addition = "", carrierCustomerNumber = "" } = address;
  return {
    type: company ? "company" : salutation ? TYPES[salutation] : "other",
    name: plain(company ?? address.name) ?? fallback.name,
    contactPerson: company && plain(address.name),
    street: plain(address.street ?? (address.parcelLocker && `Packstation ${address.parcelLocker}`)),
    // A carrier finds the recipient of a locker parcel by this number on the label.
    addressSupplement: plain(
      addition.includes(carrierCustomerNumber) ? addition : `${carrierCustomerNumber} ${addition}`,
    ),
    zipCode: plain(address.postcode),
    city: plain(address.city),
    state: plain(address.state),
    country: address.country ?? fallback.country,
    phoneNumber: plain(address.phone, 64),
  };
}
