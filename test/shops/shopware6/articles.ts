import { articleSchema } from "../../../src/commerce/article.js";
import { identifyImage } from "../../../src/commerce/image.js";
import { png } from "../../support/articles.js";

export const euros = (net, gross) => ({ net, gross, currency: "EUR" });
export const named = (values) => Object.entries(values).map(([name, value]) => ({ name, value }));
export const path = (...names) => names.map((name) => ({ id: name, name }));

const goods = (sku) => ({
  ...{ sku, foreignNumbers: [], active: true, name: {}, description: {} },
  ...{ tiers: [], properties: [], freeFields: [], images: [] },
});

export function article(sku, fields = {}) {
  return articleSchema.parse({
    ...goods(sku),
    ...{ name: { de: sku }, price: euros("10", "11.90"), taxRate: "19", soldOut: false, updatesTexts: true },
    ...{ shortDescription: {}, metaTitle: {}, metaDescription: {}, metaKeywords: {} },
    ...{ categories: [], related: [], axes: [], variants: [] },
    ...fields,
  });
}

export function variant(sku, options, fields = {}) {
  return { ...goods(sku), options: named(options), ...fields };
}

/** An image that the gateway holds. */
export async function picture(pictures, shade) {
  const image = await identifyImage(png(shade), `Bild ${shade}.png`);
  pictures.set(image.hash, png(shade));
  return image;
}
