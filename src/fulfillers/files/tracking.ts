import { type Layout, numberOf } from "../../transfer/documents/layout.js";
import { type FileReading, readFile } from "../../transfer/documents/read-file.js";
import type { Progress } from "../contract.js";
import type { Terms } from "./settings.js";

const TRACKING: Layout = {
  element: "lieferschein",
  numberFields: ["belegnr", "auftragextid", "internet"],
  lineFields: [],
  decimalFields: [],
};

/** Xentral's standard tracking file, which has one entry per parcel. */
export function readTrackingFile(bytes: Buffer, terms: Terms): FileReading<Progress> {
  return readFile(bytes, {
    ...terms,
    layout: TRACKING,
    template: terms.settings.templates.tracking,
    read({ head }): Progress {
      const delivery = {
        by: head.peek("belegnr") ? ("number" as const) : ("shopOrderNumber" as const),
        value: numberOf(TRACKING, head),
      };
      if (head.text("status")?.toLowerCase() === "storniert") {
        return { delivery, state: "cancelled", parcels: [], reason: head.text("freitext")?.slice(0, 300) };
      }
      const trackingNumber = head.identifier("tracking") ?? head.missing("tracking");
      return {
        delivery,
        state: "shipped",
        parcels: [{ trackingNumber, trackingUrl: head.text("tracking_link"), carrier: head.text("versandart") }],
      };
    },
  });
}
