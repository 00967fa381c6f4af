import { z } from "zod";
import { type CartFields, withoutEmpty } from "./fields.js";
import { safeNote, safeText } from "./safe-text.js";

const anyOf = (names: string): RegExp => new RegExp(`^(?:${names.trim().split(/\s+/).join("|")})$`);

/** What the gateway writes itself, what the ERP works into the total, and what it needs a list for. */
const RESERVED = {
  header: anyOf(`
    auftrag onlinebestellnummer useorderid zeitstempel bestelldatum gesamtsumme waehrung subshop articlelist
    name anrede ansprechpartner strasse adresszusatz plz ort land bundesstaat bundesland email telefon kundennummer
    lieferadresse_(name|ansprechpartner|strasse|adresszusatz|plz|ort|land|bundesstaat|ustid) lieferbundesstaat lieferland
    packstation_.* kunde_sprache freitext internebemerkung internebezeichnung
    zahlungsweise transaktionsnummer vorabbezahltmarkieren lieferung autoversand.*
    ust_befreit ustid .*steuer.* versandkosten.* rabatt.* nachnahme.* wawisionpreise anhang bankverbindung`),
  line: anyOf(`
    articleid fremdnummer name options webid quantity price.* .*steuer.* rabatt lagerartikel
    parentid ignorieren variante.* forceartikelid artikeldaten anhang`),
};

/** The ERP puts these into SQL as they are, some without quotes. */
const FORMATS: readonly [RegExp, z.ZodType][] = [
  [
    anyOf(
      "projekt vertriebid affiliate_ref zahlungszieltage.* fastlane ust_ok posid parentInCart hidePrice serviceartikel unikat",
    ),
    z.string().regex(/^\d{1,9}$/),
  ],
  [anyOf("zahlungszielskonto"), z.string().regex(/^\d{1,2}(\.\d{1,2})?$/)],
  [anyOf("lieferdatum geburtstag"), z.iso.date()],
  [anyOf("auftragsart auftragsstatus doctype"), z.string().regex(/^[a-z]+$/)],
];

/** The keys that a driver adds, under the same checks as the gateway's own. Throws if one cannot go out. */
export function extraFields(place: keyof typeof RESERVED, fields: Record<string, string> = {}): CartFields {
  const checked = Object.entries(withoutEmpty(fields)).map(([key, value]) => {
    if (!/^[a-z]\w{0,63}$/.test(key) || RESERVED[place].test(key)) {
      throw new Error(`The wrapped driver may not set the cart key ${safeText(key, 64)}.`);
    }
    if (FORMATS.some(([keys, format]) => keys.test(key) && !format.safeParse(value).success)) {
      throw new Error(`The wrapped driver gives the cart key ${key} a value that the ERP cannot take.`);
    }
    return [key, key === "bodyzusatz" ? safeNote(value) : safeText(value)];
  });
  return withoutEmpty(Object.fromEntries(checked));
}
