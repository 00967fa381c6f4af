import { recordPoll } from "../../sync/shop-status.js";
import { type Action, errorText } from "./action.js";

export const auth: Action = {
  async run({ shop, data, preview, sync, queue }) {
    // `true` is the connection test. Every import run starts with null, and must cost the shop little.
    if (data === true) await shop.connection().check();
    else if (shop.options.flows.orders) {
      await queue.ensureReadable(shop).catch(async (error: unknown) => {
        // The run ends here, but it is the shop that fails and not the ERP that has gone quiet.
        if (!preview) await recordPoll(sync, shop);
        throw error;
      });
    }
    return "success";
  },
  failure: errorText,
};
