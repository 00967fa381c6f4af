import { FakeOctopia } from "./fake.js";

export const [CUP_GTIN, TEA_GTIN] = ["4006381333931", "0697691193670"];

const PACKED = {
  measurements: { weight: 0.35, length: 12.3, width: 9, height: 100 },
  customsTariffNumber: "69120025000",
  countryOfOrigin: "DE",
  calculatedPurchasePrice: { price: { amount: "3.456", currency: "EUR" } },
};

export function addPacked(xentral, sku, ean, packed = {}) {
  xentral.addProduct(sku, 0, { ean, packed: { ...PACKED, ...packed } });
}

export const itemsOf = (quantities) => Object.entries(quantities).map(([sku, quantity]) => ({ sku, quantity }));

/** A fake Octopia as a fulfiller, and a Xentral that has CUP and TEA. */
export async function withOctopia(gateway, settings = {}) {
  const { xentral, slug: shop } = await gateway.addLinkedShop();
  addPacked(xentral, "CUP", CUP_GTIN);
  addPacked(xentral, "TEA", TEA_GTIN, { hasBestBeforeDate: true, customsTariffNumber: null });
  const octopia = await FakeOctopia.start(gateway.clock);
  const { slug, admin } = await gateway.addFulfiller("octopia", { ...octopia.settings, ...settings }, { shop });
  return {
    ...{ xentral, octopia, slug, admin },
    reference: (...skus) => admin("POST", "/inbound-products", { items: skus.map((sku) => ({ sku })) }),
    create: (reference = "W-1", quantities = { CUP: 5 }) =>
      admin("POST", "/inbound-shipments", { reference, items: itemsOf(quantities) }),
    get: (path = "") => admin("GET", `/inbound-shipments${path}`),
  };
}

export const failure = ({ status, body }) => `${status} ${body.error?.message}`;
