import { ShopError } from "../../shops/errors.js";
import { defineFulfiller } from "../contract.js";
import { OctopiaApi } from "./api.js";
import { createShipment } from "./creation.js";
import { deliveryNote } from "./delivery-note.js";
import { german } from "./german.js";
import { withSheets } from "./product-sheets.js";
import { referenceProducts } from "./referencing.js";
import { settingsSchema } from "./settings.js";
import { countShipments, listShipments, showShipment } from "./shipments.js";

export const octopia = defineFulfiller({
  id: "octopia",
  name: "Octopia Fulfillment",
  description: "Announces stock to Octopia's warehouses and follows its reception. It passes on no orders.",
  settings: settingsSchema,
  german,
  connect(settings, context) {
    const api = new OctopiaApi(settings, context);
    // In turn, so that the second of two clicks finds the shipment of the first.
    let lastCreation: Promise<unknown> = Promise.resolve();
    return {
      async check() {
        await countShipments(api, {});
        await listShipments(api, {}, { limit: 1 });
        try {
          await context.products([]);
          return [];
        } catch (error) {
          if (!(error instanceof ShopError)) throw error;
          return [`Shipments can be followed, but not created. ${error.message}`];
        }
      },
      inbound: {
        reference: async (products) => referenceProducts(api, await withSheets(api, products)),
        create(shipment) {
          const creation = lastCreation.then(() => createShipment(api, shipment));
          lastCreation = creation.catch(() => undefined);
          return creation;
        },
        count: (filter) => countShipments(api, filter),
        list: (filter, page) => listShipments(api, filter, page),
        show: (id) => showShipment(api, id),
        deliveryNote: (id) => deliveryNote(api, id),
      },
    };
  },
});
