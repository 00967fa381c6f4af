import { builtInDrivers, wrapShopDriver, z } from "shopimporter-gateway";

const sourceSchema = z.object({ meta_data: z.array(z.object({ key: z.string(), value: z.unknown() })) });

export default wrapShopDriver(builtInDrivers.woocommerce, {
  order(order, { source }) {
    const wish = sourceSchema.parse(source).meta_data.find(({ key }) => key === "delivery_date")?.value;
    return { ...order, erpFields: { lieferdatum: z.iso.date().catch("").parse(wish) } };
  },
  article: (article) => ({ ...article, name: { de: article.name.de?.replace(/ \(intern\)$/, "") } }),
});
