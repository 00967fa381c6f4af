import { z } from "zod";
import { fromWallClock, isWallClock } from "../../commerce/time.js";
import { parseInput } from "../../sync/errors.js";
import { BATCH_SIZE } from "../../sync/ledger.js";
import type { OrderQuery } from "../../sync/order-lookup.js";
import type { PhpValue } from "../wire/php-reader.js";
import { phpFlag, phpRecord, phpText } from "../wire/php-schemas.js";

/** The ERP wants the next orders, or a person has asked it for particular ones. */
export type OrderRequest = { by: "queue"; limit: number } | OrderQuery;

const wallClock = phpText.refine(isWallClock, "must be a date");
const orderNumber = phpText.pipe(z.string().regex(/^\d{0,15}$/, "must be a number"));

const oneOrder = phpRecord({ nummer: phpText });
const numberRange = phpRecord({ ab_nummer: orderNumber, bis_nummer: orderNumber, stornierte_abholen: phpFlag });
const dateRange = phpRecord({ datumvon: wallClock, datumbis: wallClock, stornierte_abholen: phpFlag });
const nextOrders = phpRecord({ anzgleichzeitig: phpText });

/** Outside the archive job the ERP's cursors are ignored: they skip an older order that is paid later. */
export function parseOrderRequest(data: PhpValue, timeZone: string): OrderRequest {
  if (!(data instanceof Map)) return { by: "queue", limit: 1 };
  if (data.has("nummer")) return { by: "exact-number", number: parseInput(oneOrder, data).nummer };
  if (data.has("bis_nummer")) {
    const range = parseInput(numberRange, data);
    const [from, to] = [Number(range.ab_nummer), Number(range.bis_nummer) || undefined];
    return { by: "number", from, to, includeCancelled: range.stornierte_abholen };
  }
  if (data.get("archive")) {
    const range = parseInput(dateRange, data);
    const [from, to] = [fromWallClock(range.datumvon, timeZone), fromWallClock(range.datumbis, timeZone)];
    return { by: "date", from, to, includeCancelled: range.stornierte_abholen };
  }
  const wanted = Number.parseInt(parseInput(nextOrders, data).anzgleichzeitig, 10) || 1;
  return { by: "queue", limit: Math.min(Math.max(wanted, 1), BATCH_SIZE) };
}
