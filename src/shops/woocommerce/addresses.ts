import type { Address } from "../../commerce/order.js";
import { namesPickupPoint, readPickupPoint } from "../kit/pickup-point.js";
import { metaText } from "./meta.js";
import type { WooAddress, WooOrder } from "./order-schema.js";
import type { Settings } from "./settings.js";

/** Shiptastic, two generations of Germanized, and DHL's plugin. */
const POST_NUMBER_KEYS: readonly string[] = [
  "_pickup_location_customer_number",
  "_shipping_dhl_postnumber",
  "_shipping_parcelshop_post_number",
  "_shipping_dhl_postnum",
];

export function billingAddress({ billing }: WooOrder): Address {
  return toAddress(billing);
}

export function deliveryAddress(order: WooOrder, settings: Settings): Address {
  const { shipping, billing, meta_data: meta } = order;
  // Checkouts leave a country or a name in an address that is otherwise empty.
  const source = shipping.address_1 || shipping.postcode || shipping.city ? shipping : billing;
  const lines = [source.address_1, source.address_2];
  const code = order.pickup_location_code || metaText(meta, ["_pickup_location_code"]);
  // Plugins keep a buyer's post number on later orders that go to the front door.
  if (!code && !namesPickupPoint(lines)) return toAddress(source);
  const typed = readPickupPoint(lines);
  const carrierCustomerNumber =
    metaText(meta, settings.postNumberKeys) ??
    (order.pickup_location_customer_number || metaText(meta, POST_NUMBER_KEYS)) ??
    typed.carrierCustomerNumber;
  return { ...toAddress(source), ...typed, carrierCustomerNumber };
}

function toAddress(address: WooAddress): Address {
  const country = address.country.toUpperCase();
  return {
    // Germanized's codes.
    salutation: address.title === "1" ? "mr" : address.title === "2" ? "ms" : undefined,
    name: `${address.first_name} ${address.last_name}`,
    company: address.company,
    street: address.address_1,
    addition: address.address_2,
    postcode: address.postcode,
    city: address.city,
    state: address.state.startsWith(`${country}-`) ? address.state.slice(3) : address.state,
    country: country || undefined,
    phone: address.phone,
  };
}
