import type { Address } from "../../commerce/order.js";
import type { Row } from "./write-file.js";

/** An address under the ERP's names. */
export function addressRow({ company, name, street, addition, postcode, city, state, country, phone }: Address): Row {
  return {
    name: company ?? name,
    ansprechpartner: company && name,
    strasse: street,
    adresszusatz: addition,
    plz: postcode,
    ort: city,
    bundesstaat: state,
    land: country,
    telefon: phone,
  };
}
