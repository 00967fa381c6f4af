import type { Basket, Contact } from "./requests.js";
import { type Customer, isBilled } from "./settings.js";

/** Who gets the invoice: the reseller if the vendor has set that up, and else whom the request names. */
export function billedParty(customer: Customer, { billing, shipping }: Basket): Contact {
  if (!isBilled(customer))
    return isNamed(billing) ? billing : { ...shipping, email: billing.email, phone: billing.phone ?? shipping.phone };
  const { person, company, ...address } = customer.billing ?? {};
  return { ...address, name: person, company: company ?? (person ? undefined : customer.name) };
}

/** WooCommerce leaves the shipping address blank, or with a country alone, where it is the billing address. */
export function recipient({ billing, shipping }: Basket): Contact {
  const isBlank = !isNamed(shipping) && !shipping.street && !shipping.city;
  return isBlank ? billing : { ...shipping, phone: shipping.phone ?? billing.phone };
}

export function isNamed({ name, company }: Contact): boolean {
  return Boolean(name ?? company);
}
