import { z } from "zod";
import { decimal } from "../../commerce/money.js";
import { isRefusal } from "../../shops/errors.js";
import { explain, RequestError } from "../../sync/errors.js";
import { idSchema } from "../client/client.js";
import { textOrBlank } from "../client/values.js";
import type { Link } from "../link.js";
import { readFigure } from "./figures.js";

const amount = z
  .union([z.string().regex(/^-?\d+(\.\d+)?$/), z.number()])
  .transform((value) => decimal(value).toFixed());
const named = z.object({ id: idSchema, name: textOrBlank });

const locationSchema = z.object({ amount, storageLocation: named.extend({ warehouse: named }) });
const reservationSchema = z.object({
  amount,
  reason: textOrBlank,
  customer: z.object({ name: textOrBlank }).nullish(),
});
const itemSchema = z.object({
  productId: idSchema,
  qualityControlAttributes: z
    .array(
      z.object({
        quantity: amount,
        batch: textOrBlank,
        bestBeforeDate: textOrBlank,
        serialNumbers: z.array(z.object({ number: textOrBlank })).nullish(),
      }),
    )
    .default([]),
});

const figure = z.number().nullable();
const batchSchema = z.object({
  quantity: z.string(),
  batch: z.string(),
  bestBefore: z.string(),
  serialNumbers: z.array(z.string()),
});

export const stockReportSchema = z.object({
  sku: z.string(),
  name: z.string(),
  forShop: z.int().describe("What the link's settings make of it."),
  totals: z.record(z.string(), figure),
  salesChannels: z.array(z.object({ id: z.string(), pseudo: figure, correction: figure })),
  warehouses: z.array(z.object({ name: z.string(), physical: z.number() })),
  locations: z.array(
    z.object({ warehouse: z.string(), name: z.string(), quantity: z.string(), batches: z.array(batchSchema) }),
  ),
  reservations: z.array(z.object({ quantity: z.string(), reason: z.string(), customer: z.string() })),
  gaps: z.array(z.string()).describe("Why a part is missing."),
});

export type StockReport = z.output<typeof stockReportSchema>;

/** All that Xentral knows of a product's stock. A part that the token may not read is named and left out. */
export async function stockReport(link: Link, sku: string): Promise<StockReport> {
  const { api, directory } = link;
  const [product] = (await directory.products([sku]))(sku);
  if (!product) throw new RequestError("not-found", `Xentral has no product with the number ${sku}.`);
  const gaps = new Set<string>();
  const ifAllowed = <Item>(reading: Promise<Item[]>): Promise<Item[]> =>
    reading.catch((error: unknown) => {
      if (!isRefusal(error, 403)) throw error;
      gaps.add(explain(error));
      return [];
    });

  const { quantity, stocks } = await readFigure(link, product.id);
  const warehouses = await ifAllowed(directory.list("warehouses"));
  const reservations = await ifAllowed(api.all(`v1/products/${product.id}/reservations`, reservationSchema));
  const locations: StockReport["locations"] = [];
  for (const { amount, storageLocation } of await ifAllowed(
    api.all(`v1/products/${product.id}/storageLocations`, locationSchema),
  )) {
    const { id, name, warehouse } = storageLocation;
    const batches = await ifAllowed(
      batchesAt(link, `v2/warehouses/${warehouse.id}/storageLocations/${id}/items`, product.id),
    );
    locations.push({ warehouse: warehouse.name, name, quantity: amount, batches });
  }
  return {
    sku: product.number,
    name: product.name,
    forShop: quantity,
    totals: stocks.totals,
    salesChannels: stocks.salesChannels,
    warehouses: stocks.warehouses.map(({ id, physical }) => ({
      name: warehouses.find((known) => known.id === id)?.designation ?? `#${id}`,
      physical,
    })),
    locations,
    reservations: reservations.map(({ amount, reason, customer }) => ({
      quantity: amount,
      reason,
      customer: customer?.name ?? "",
    })),
    gaps: [...gaps],
  };
}

/** A location's items cannot be filtered, so they are read until the product is found. */
async function batchesAt({ api }: Link, path: string, productId: string): Promise<z.output<typeof batchSchema>[]> {
  for await (const item of api.each(path, itemSchema)) {
    if (item.productId !== productId) continue;
    return item.qualityControlAttributes.map(({ quantity, batch, bestBeforeDate, serialNumbers }) => ({
      quantity,
      batch,
      bestBefore: bestBeforeDate,
      serialNumbers: (serialNumbers ?? []).map(({ number }) => number),
    }));
  }
  return [];
}
