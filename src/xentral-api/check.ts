import { z } from "zod";
import { ActionNeededError } from "../shops/errors.js";
import { explain, isExplained } from "../sync/errors.js";
import { labelOf } from "./directory.js";
import type { Link } from "./link.js";
import { readFigure } from "./stock/figures.js";
import { stockedProducts, syncsStock } from "./stock/products-job.js";
import { findWebhook } from "./webhooks/webhook-job.js";

/** Tries all that the link reads, and changes nothing. Returns warnings; throws if it cannot do its work. */
export async function checkLink(link: Link): Promise<string[]> {
  const { api, directory, settings, shop } = link;
  for (const [kind, fallback] of [
    ["paymentMethods", settings.paymentMethod],
    ["shippingMethods", settings.shippingMethod],
  ] as const) {
    const methods = await directory.methods(kind);
    if (fallback && !(await directory.method(kind, fallback))) {
      throw new ActionNeededError(
        `Xentral has no method "${fallback}".`,
        `Choose one of: ${methods.map(labelOf).join(", ")}.`,
      );
    }
  }
  for (const path of ["v2/customers", "v3/salesOrders", "v3/deliveryNotes"]) {
    await api.page(path, z.unknown(), { filter: [["id", "equals", "1"]] });
  }
  await api.page("v1/deliveries", z.unknown(), { filter: [["salesOrderId", "equals", "1"]] });
  const { serve, updateStock } = shop.connection();
  const hosted = serve && !updateStock ? ["The link exports no articles, so this shop's catalog does not fill."] : [];
  return [...(await missingStandIns(link)), ...(await checkStock(link)), ...(await checkWebhooks(link)), ...hosted];
}

/** The importer creates these when they are first needed, and the API does not. */
async function missingStandIns({ directory, shop: { options } }: Link): Promise<string[]> {
  const numbers = [options.shippingArticle, options.feeArticle, options.discountArticle, options.noSkuArticle];
  const productsWith = await directory.products(numbers);
  const missing = [...new Set(numbers)].filter((number) => productsWith(number).length === 0);
  if (missing.length === 0) return [];
  return [
    `Xentral lacks products for shipping, fees, discounts or goods without a SKU: ${missing.join(", ")}. Orders that need one are set aside until you create it.`,
  ];
}

async function checkStock(link: Link): Promise<string[]> {
  if (!syncsStock(link)) return [];
  const [product] = (await stockedProducts(link, 1)).items;
  if (!product)
    return ["Xentral lists no stock item for this link, so the shop gets no stock. Check the sales channel."];
  await readFigure(link, product.id);
  return [];
}

async function checkWebhooks(link: Link): Promise<string[]> {
  try {
    await findWebhook(link);
    return [];
  } catch (error) {
    if (!isExplained(error)) throw error;
    return [`Without webhooks, stock and shipments arrive later. ${explain(error)}`];
  }
}
