import { z } from "zod";
import { DAY } from "../../commerce/time.js";
import { ActionNeededError } from "../../shops/errors.js";
import { idSchema } from "../client/client.js";
import type { Job, Link } from "../link.js";
import { EVENT_IDS } from "./events.js";
import { signatureKey } from "./signature.js";

/** The id of this shop's webhook in Xentral, if it has one. */
export async function findWebhook({ api, webhookUrl }: Link): Promise<string | undefined> {
  if (!webhookUrl.startsWith("https:")) {
    throw new ActionNeededError("Xentral sends webhooks only to an https address.", "Set PUBLIC_URL to one.");
  }
  const webhooks = await api.get("v1/webhooks", z.array(z.object({ id: idSchema, url: z.string() })));
  return webhooks.find(({ url }) => url === webhookUrl)?.id;
}

/** Registers the webhook, and puts it right once a day. */
export const webhookJob: Job = {
  reserve: 0.4,
  async step(link) {
    const { api, shop, webhookUrl: url } = link;
    const id = await findWebhook(link);
    const events = EVENT_IDS.map((event) => ({ id: event }));
    const body = { name: `shopimporter ${shop.slug}`, url, signatureKey: signatureKey(shop), events };
    await (id ? api.send("PATCH", `v1/webhooks/${id}`, { body }) : api.send("POST", "v1/webhooks", { body }));
    return { pauseMs: DAY };
  },
};
