import { z } from "zod";
import type { Order } from "../../commerce/order.js";
import { isRefusal } from "../../shops/errors.js";
import { idSchema } from "../client/client.js";
import type { Filter } from "../client/query.js";
import type { Link } from "../link.js";
import { addressesOf, type PostalAddress, validEmail } from "./parties.js";
import { UnfitOrder } from "./unfit-order.js";

/** The id of the buyer's customer record. An existing one is never changed: each order has its own addresses. */
export async function customerFor(link: Link, order: Order): Promise<string> {
  const { billing } = addressesOf(order, link.shop.options.homeCountry);
  const { items } = await link.api.page("v2/customers", z.object({ id: idSchema }), {
    filter: identify(order, billing),
  });
  const [oldest] = items.toSorted((a, b) => Number(a.id) - Number(b.id));
  if (oldest) return oldest.id;
  if (order.erpCustomerNumber)
    throw new UnfitOrder(`Xentral has no customer with the number ${order.erpCustomerNumber}.`);
  return createCustomer(link, order, billing);
}

function identify(order: Order, { name, street, zipCode }: PostalAddress): Filter[] {
  if (order.erpCustomerNumber) return [["number", "equals", order.erpCustomerNumber]];
  const email = validEmail(order);
  const fields = email ? { email } : { name, street, zip: zipCode };
  return Object.entries(fields).flatMap(([key, value]): Filter[] => (value ? [[key, "equals", value]] : []));
}

async function createCustomer(
  { api, directory, sync, shop }: Link,
  order: Order,
  billing: PostalAddress,
): Promise<string> {
  const { name, street, addressSupplement, zipCode: zip, city, state, country } = billing;
  const words = name.split(" ");
  const id = await api.create("v2/customers", {
    ...(billing.type === "company"
      ? { customerType: "company", name }
      : { customerType: "person", firstname: words.slice(0, -1).join(" ") || undefined, lastname: words.at(-1) }),
    project: { id: (await directory.project()).id },
    contactDetails: { email: validEmail(order), phone: billing.phoneNumber },
  });
  if (!street || !city) return id;
  const body = { type: "masterdata", street, addressSupplement, zip, city, state, country };
  await api.send("POST", `v2/customers/${id}/addresses`, { body }).catch((error: unknown) => {
    if (!isRefusal(error, 400)) throw error;
    sync.log.warn({ shop: shop.slug, customer: id, err: error }, "the new customer stays without an address");
  });
  return id;
}
