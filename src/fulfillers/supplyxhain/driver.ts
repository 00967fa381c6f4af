import { defineFulfiller } from "../contract.js";
import type { Supplier } from "../supplier.js";
import { browse } from "./catalog.js";
import { check } from "./check.js";
import { follow, orderStatus } from "./follow.js";
import { german } from "./german.js";
import { order } from "./order.js";
import { askForQuote, judge, quotePdf } from "./quote.js";
import { settingsSchema } from "./settings.js";
import { VendorApi } from "./vendor-api.js";

export const supplyxhain = defineFulfiller({
  id: "supplyxhain",
  name: "supplyXhain drop-shipping",
  description: "A vendor from whom you order, and who ships to your buyers.",
  settings: settingsSchema,
  german,
  connect(settings, { http, store }) {
    const api = new VendorApi(http, settings);
    const supplier: Supplier = {
      catalog: (query) => browse(api, query),
      async quote(basket) {
        const base = await api.discover();
        return judge(api, base, await askForQuote(api, base, basket));
      },
      async quoteWithPdf(basket) {
        const base = await api.discover();
        const quoted = await askForQuote(api, base, basket, true);
        return { quote: await judge(api, base, quoted), pdf: await quotePdf(api, quoted) };
      },
      order: (basket, attempt) => order(api, store, basket, attempt),
      status: (reference) => orderStatus(api, reference),
    };
    return {
      supplier,
      check: () => check(api),
      handOver: ({ lines, recipient, email }, attempt) =>
        supplier.order(
          { lines: lines.filter(({ isBundle }) => !isBundle), recipient: { ...recipient, email } },
          attempt,
        ),
      follow: (open, report) => follow(api, open, report),
    };
  },
});
