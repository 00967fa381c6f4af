import { type Action, errorText } from "./action.js";

export const auth: Action = {
  async run({ shop, data, queue }) {
    // `true` is the connection test. Every import run starts with null, and must cost the shop little.
    if (data === true) await shop.connection().check();
    else await queue.ensureReadable(shop);
    return "success";
  },
  failure: errorText,
};
