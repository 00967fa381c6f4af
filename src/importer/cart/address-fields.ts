import type { Address, Order } from "../../commerce/order.js";
import { type CartFields, type CartPart, withoutEmpty } from "./fields.js";
import { isSafeEmail, safeText, safeToken, withoutWildcards } from "./safe-text.js";

const SALUTATIONS = { mr: "herr", ms: "frau" } as const;

const LANGUAGES: ReadonlyMap<string, string> = new Map([
  ["cs", "tschechisch"],
  ["da", "daenisch"],
  ["de", "deutsch"],
  ["en", "englisch"],
  ["es", "spanisch"],
  ["fr", "franzoesisch"],
  ["it", "italienisch"],
  ["nl", "hollaendisch"],
  ["pl", "polnisch"],
  ["sk", "slowakisch"],
  ["sv", "schwedisch"],
]);

/** Buyer, billing and delivery address. `vatId` is the one that the tax case lets the ERP see. */
export function addressFields(order: Order, homeCountry: string, vatId: string): CartPart {
  const { billing, delivery, email } = order;
  const country = billing.country ?? delivery?.country ?? homeCountry;
  const billed = postalFields(billing, country);
  const delivered = delivery ? postalFields(delivery, delivery.country ?? country) : billed;
  const knownName = billed.name ?? delivered.name;
  // The ERP acknowledges a cart without a name and never imports it.
  const name = knownName ?? safeText(withoutWildcards(`Order ${order.number}`));
  const elsewhere = JSON.stringify(delivered) !== JSON.stringify(billed);
  const phone = safeText(billing.phone ?? (order.dropShipment ? undefined : delivery?.phone), 64);
  const deliveryPhone = safeText(delivery?.phone, 64);
  // The delivery address has no phone field.
  const labels = [order.label, deliveryPhone && deliveryPhone !== phone && `Delivery phone: ${deliveryPhone}`];
  const emailIsSafe = email === undefined || isSafeEmail(email);

  return {
    fields: withoutEmpty({
      ...billed,
      name,
      kundennummer: safeToken(order.erpCustomerNumber),
      anrede: safeText(billing.company) ? "firma" : billing.salutation && SALUTATIONS[billing.salutation],
      bundesland: billed.bundesstaat,
      email: emailIsSafe && email,
      telefon: phone,
      ustid: vatId,
      kunde_sprache: LANGUAGES.get(order.language ?? ""),
      ...(elsewhere && deliveryFields({ ...delivered, name: delivered.name ?? name }, vatId)),
      ...lockerFields(delivery ?? billing, name),
      internebezeichnung: safeText(labels.filter(Boolean).join(". ")),
    }),
    holds: knownName ? [] : ["The order names no buyer."],
    notes: emailIsSafe ? [] : [`The ERP cannot take this email address: ${email}`],
  };
}

function postalFields(address: Address, country: string): CartFields {
  const company = safeText(withoutWildcards(address.company));
  const person = safeText(withoutWildcards(address.name));
  const { addition = "", carrierCustomerNumber = "" } = address;
  // A carrier finds the recipient of a locker parcel by this number on the label.
  const lines = addition.includes(carrierCustomerNumber) ? addition : `${carrierCustomerNumber} ${addition}`;
  return withoutEmpty({
    name: company || person,
    ansprechpartner: company && person,
    strasse: safeText(address.street),
    adresszusatz: safeText(lines),
    plz: safeText(address.postcode, 64),
    ort: safeText(withoutWildcards(address.city), 64),
    bundesstaat: safeText(address.state, 64),
    land: country,
  });
}

function deliveryFields(address: CartFields, vatId: string): CartFields {
  return withoutEmpty({
    ...Object.fromEntries(Object.entries(address).map(([key, value]) => [`lieferadresse_${key}`, value])),
    // With a delivery address this replaces `ustid`, even by being absent, and the ERP would add VAT.
    lieferadresse_ustid: vatId,
    // The ERP stores the state only if these two come along.
    lieferbundesstaat: address.bundesstaat,
    lieferland: address.bundesstaat && address.land,
  });
}

function lockerFields(address: Address, fallbackName: string): CartFields {
  if (!address.parcelLocker) return {};
  return withoutEmpty({
    packstation_inhaber: safeText(address.name) || fallbackName,
    packstation_nummer: safeToken(address.parcelLocker),
    packstation_postidentnummer: safeToken(address.carrierCustomerNumber),
    packstation_plz: safeText(address.postcode, 64),
    packstation_ort: safeText(address.city, 64),
  });
}
