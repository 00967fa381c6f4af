import { z } from "zod";
import { decimalSchema } from "../../commerce/money.js";
import { type Parcel, shipmentSchema } from "../../commerce/shipment.js";
import { identifierSchema } from "../../commerce/text.js";
import { type ErpReport, recordReport } from "../../sync/erp-reports.js";
import { parseInput } from "../../sync/errors.js";
import { PhpEnum, PhpObject, type PhpValue } from "../wire/php-reader.js";
import { phpList, phpRecord, phpText } from "../wire/php-schemas.js";
import { type Action, errorText } from "./action.js";

/** The ERP's default shipping type, which would tell a buyer nothing. */
const ANY_CARRIER = "versandunternehmen";

const reference = phpText.pipe(identifierSchema);
const orderOnly = phpRecord({ auftrag: reference });

const payment = phpRecord({ auftrag: reference, zahlungsstatus: z.literal("bezahlt") });

/** Xentral 20.3 to OpenXE 1.11. It is sent for completed orders only. */
const arrayUpdate = phpRecord({
  auftrag: reference,
  orderId: phpText,
  versandart: phpText,
  tracking: phpText,
  trackinglist: phpList(phpText),
  trackinglinkraw: phpText,
  trackinglinklist: phpList(phpText),
  itemlist: phpList(phpRecord({ webid: phpText, quantity: phpText })),
});

/** OpenXE 1.12 and later. */
const objectUpdate = phpRecord({
  shopOrderId: reference,
  orderStatus: z
    .instanceof(PhpEnum)
    .transform(({ caseName }) => caseName)
    .pipe(z.enum(["Imported", "InProgress", "Completed", "Cancelled"])),
  shipments: phpList(phpRecord({ trackingNumber: phpText, trackingUrl: phpText, shippingMethod: phpText })),
});

function reportAction(read: (data: PhpValue) => ErpReport): Action {
  return {
    async run({ shop, data, sync }) {
      await recordReport(sync, shop, read(data));
      return "ok";
    },
    failure: errorText,
    sentOnlyOnce: true,
  };
}

/** Despite its name, `deleteauftrag` means "received". */
export const acknowledgeAction: Action = {
  ...reportAction((data) => ({ type: "imported", reference: parseInput(orderOnly, data).auftrag })),
  // A lost one is made up for: the order is offered again, and the ERP acknowledges the repeat.
  sentOnlyOnce: undefined,
};

export const cancelAction: Action = reportAction((data) => ({
  type: "cancelled",
  reference: parseInput(orderOnly, data).auftrag,
}));

/** The ERP repeats it until the answer is `ok`. */
export const paymentAction: Action = {
  ...reportAction((data) => ({ type: "paid", reference: parseInput(payment, data).auftrag })),
  sentOnlyOnce: undefined,
};

export const updateAction: Action = reportAction((data) =>
  data instanceof PhpObject ? readObjectUpdate(data) : readArrayUpdate(data),
);

function readObjectUpdate(data: PhpValue): ErpReport {
  const { shopOrderId: reference, orderStatus, shipments } = parseInput(objectUpdate, data);
  if (orderStatus !== "Completed") return { type: orderStatus === "Cancelled" ? "cancelled" : "imported", reference };
  const parcels = shipments.map(({ shippingMethod, ...parcel }) => ({ ...parcel, carrier: shippingMethod }));
  return { type: "shipped", reference, parcels: distinct(parcels) };
}

function readArrayUpdate(data: PhpValue): ErpReport {
  const update = parseInput(arrayUpdate, data);
  // Only the newest parcel has a plain URL. The others have a sentence with one in it.
  const links = update.trackinglinklist.flatMap((sentence) => sentence.match(/https?:\/\/[^\s()"<>]+/) ?? []);
  const parcels = [...update.trackinglist, update.tracking].map((trackingNumber) => ({
    trackingNumber,
    trackingUrl:
      (trackingNumber === update.tracking && update.trackinglinkraw) ||
      links.find((link) => link.split(/[=/&?#]/).includes(trackingNumber)),
    carrier: update.versandart,
  }));
  const lines = update.itemlist
    .map(({ webid, quantity }) => ({ id: webid, quantity }))
    .filter(({ id, quantity }) => identifierSchema.safeParse(id).success && decimalSchema.safeParse(quantity).success);
  return {
    type: "shipped",
    reference: update.auftrag,
    part: update.orderId || undefined,
    parcels: distinct(parcels),
    ...(lines.length > 0 && { lines }),
  };
}

function distinct(parcels: Parcel[]): Parcel[] {
  const numbered = parcels.filter(({ trackingNumber }) => trackingNumber !== "");
  const named = numbered.map((parcel) => (parcel.carrier === ANY_CARRIER ? { ...parcel, carrier: undefined } : parcel));
  const byNumber = new Map(named.map((parcel) => [parcel.trackingNumber, parcel]));
  return parseInput(shipmentSchema.shape.parcels, [...byNumber.values()], "parcels");
}
