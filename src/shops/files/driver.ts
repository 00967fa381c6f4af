import { checkPlace } from "../../transfer/check-place.js";
import { openPlace } from "../../transfer/places/open-place.js";
import { defineShopDriver } from "../contract.js";
import { german } from "./german.js";
import { listOrders, readOrders } from "./orders.js";
import { partnerRoutes } from "./routes.js";
import { sendArticles, sendShipments, sendStock } from "./send.js";
import { settingsSchema } from "./settings.js";

export const files = defineShopDriver({
  id: "files",
  name: "Files",
  description: "A partner who exchanges XML or CSV, by SFTP, FTP, HTTP or in a folder.",
  settings: settingsSchema,
  german,
  connect(settings, context) {
    const partner = { ...context, settings, place: openPlace(settings, context.filesRoot) };
    const routes = settings.httpToken && partnerRoutes(partner, settings.httpToken);
    return {
      ...context.inbox.methods,
      check: () => checkPlace(partner.place, settings.apiUrl),
      listOrders: () => listOrders(partner),
      readOrders: (ids) => readOrders(partner, ids),
      updateStock: (levels) => sendStock(partner, levels),
      sendArticles: (articles) => sendArticles(partner, articles),
      ship: (shipments) => sendShipments(partner, shipments),
      ...(routes && { serve: async (request: Request) => routes.fetch(request) }),
    };
  },
});
