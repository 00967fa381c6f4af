import type { Address, Order } from "../../commerce/order.js";
import type { Fields } from "../../transfer/formats/fields.js";

/** Their postcodes have five digits, so one with four has lost its zero in a spreadsheet. */
const FIVE_DIGITS: readonly string[] = ["DE", "ES", "FI", "FR", "IT", "US"];
const SALUTATIONS: ReadonlyMap<string, Address["salutation"]> = new Map([
  ["herr", "mr"],
  ["frau", "ms"],
]);

export function readAddresses(
  head: Fields,
  homeCountry: string,
): Pick<Order, "billing" | "delivery"> & { warnings: string[] } {
  const billing = readAddress(head, "");
  // Without the switch, the ERP would pass over a delivery address and ship to the buyer.
  const goesElsewhere =
    head.boolean("abweichendelieferadresse") ??
    ["liefername", "lieferstrasse", "lieferplz", "lieferort"].some((name) => head.peek(name));
  const delivery = goesElsewhere ? readAddress(head, "liefer") : undefined;
  const { street, postcode = "", city, country = billing.country } = delivery ?? billing;
  const isDoubtful = FIVE_DIGITS.includes(country ?? homeCountry) && /^\d{4}$/.test(postcode);
  const warnings = [
    ...(street && city ? [] : ["The delivery address lacks its street or its town."]),
    ...(postcode ? [] : ["The delivery address lacks its postcode."]),
    ...(isDoubtful ? [`The postcode ${postcode} lacks a digit, or the address lacks its country.`] : []),
  ];
  return { billing, delivery, warnings };
}

function readAddress(head: Fields, prefix: string): Address {
  const text = (name: string): string | undefined => head.text(prefix + name);
  const [name, contact, kind = ""] = [text("name"), text("ansprechpartner"), text("typ")?.toLowerCase()];
  const country = head.country(`${prefix}land`);
  const postcode = text("plz");
  return {
    ...(contact || kind === "firma" ? { company: name, name: contact } : { name, salutation: SALUTATIONS.get(kind) }),
    street: text("strasse"),
    addition: ["abteilung", "unterabteilung", "adresszusatz"].flatMap((part) => text(part) ?? []).join(", "),
    postcode: FIVE_DIGITS.includes(country ?? "") ? postcode?.replace(/^\d{4}$/, "0$&") : postcode,
    city: text("ort"),
    state: text("bundesstaat"),
    country,
    phone: text("telefon"),
  };
}
