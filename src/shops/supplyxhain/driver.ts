import { defineShopDriver } from "../contract.js";
import { checkVendor } from "./check.js";
import { german } from "./german.js";
import { publish } from "./publish.js";
import { vendorRoutes } from "./routes.js";
import { settingsSchema } from "./settings.js";

/** The gateway is the shop here. Stock and shipments need no delivery: they are read from where the ERP put them. */
export const supplyxhain = defineShopDriver({
  id: "supplyxhain",
  name: "supplyXhain vendor",
  description: "Your resellers' shops read your catalog and order from you.",
  settings: settingsSchema,
  hosted: true,
  german,
  connect(settings, context) {
    const vendor = { ...context, settings };
    const routes = vendorRoutes(vendor);
    return {
      ...context.inbox.methods,
      check: () => checkVendor(vendor),
      sendArticles: (articles) => publish(vendor, articles),
      serve: async (request) => routes.fetch(request),
    };
  },
});
