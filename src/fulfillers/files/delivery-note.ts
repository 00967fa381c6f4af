import type { Delivery } from "../../commerce/delivery.js";
import { addressRow } from "../../transfer/documents/address-row.js";
import { type OutgoingFile, type Row, writeFile } from "../../transfer/documents/write-file.js";
import type { Terms } from "./settings.js";

/** Xentral's standard delivery note. CSV has one row per line. */
export function deliveryNoteFile(delivery: Delivery, terms: Terms): OutgoingFile {
  const { id, number, day, orderNumber, shopOrderNumber, shippingMethod, recipient, billing = {}, email } = delivery;
  const head = {
    ...{ id, belegnr: number, datum: day, auftrag: orderNumber, internet: shopOrderNumber, versandart: shippingMethod },
    ...addressRow(recipient),
    email,
    ...prefixed("rechnung_", addressRow(billing)),
  };
  const positionen = delivery.lines.map((line) => ({
    ...{ id: line.id, nummer: line.sku, bezeichnung: line.name, menge: line.quantity, ean: line.gtin },
    lagerartikel: line.isStocked && !line.isBundle ? "1" : "0",
    explodiert_parent: line.bundleId,
    charge: line.batch,
    mhd: line.bestBefore,
  }));
  const auftrag = { belegnr: orderNumber, internet: shopOrderNumber };
  const outgoing = {
    xml: {
      lieferschein_list: {
        lieferschein: { ...head, lieferschein_position_list: { lieferschein_position: positionen } },
      },
    },
    csv: positionen.map((position) => ({ ...prefixed("beleg_", head), ...prefixed("artikel_", position) })),
    variables: { beleg: { ...head, positionen, auftrag: { ...auftrag, 0: auftrag } } },
  };
  return writeFile(outgoing, { ...terms, template: terms.settings.templates.deliveryNote });
}

function prefixed(prefix: string, row: Row): Row {
  return Object.fromEntries(Object.entries(row).map(([name, value]) => [prefix + name, value]));
}
