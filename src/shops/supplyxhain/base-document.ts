import type { Vendor } from "./vendor.js";

/** Public, since the client asks for it without its token. */
export async function baseDocument({ settings, shopUrl, catalog }: Vendor): Promise<object> {
  const categories = (await catalog.categories()).map(({ id, name, parentId }) => [
    id,
    { name: { de: name, en: name }, parent: parentId ?? undefined },
  ]);
  return {
    vendor_name: settings.vendorName,
    // The name that the client reads.
    vendor: settings.vendorName,
    version: "1.0",
    currency: settings.currency,
    catalog_url: `${shopUrl}catalog`,
    quote_url: `${shopUrl}quotes`,
    quote_pdf: settings.quotePdf,
    order_url: `${shopUrl}orders`,
    categories: Object.fromEntries(categories),
  };
}
