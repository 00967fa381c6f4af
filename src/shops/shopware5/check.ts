import { z } from "zod";
import { toWallClock } from "../../commerce/time.js";
import { ActionNeededError } from "../contract.js";
import { isRefusal } from "../errors.js";
import { ShopwareApi } from "./api.js";
import { readSetup } from "./articles/shop-setup.js";
import { idSchema } from "./fields.js";
import { orderHeadSchema, toInstant } from "./orders/order-schema.js";

export async function checkConnection(api: ShopwareApi): Promise<string[]> {
  await api.ping().catch(async (error: unknown) => {
    if (!isRefusal(error, 401) || (await headerArrives(api))) throw error;
    throw new ActionNeededError(
      "The shop's web server drops the Authorization header, so Shopware never sees the key.",
      "Have the hoster pass it on to PHP, on Apache with CGIPassAuth On.",
    );
  });
  await api.ensureWritable("orders");
  await ensureSubshopsExist(api);
  return [
    api.settings.apiUrl.startsWith("http:") && "The shop is reached over plain HTTP, so key and orders can be read.",
    await timeZoneWarning(api),
    await articleWarning(api),
  ].filter((warning) => warning !== false);
}

/** Shopware answers a wrong key like a missing one, with 401. Only a malformed header that reaches it gets a 400. */
function headerArrives({ settings, context }: ShopwareApi): Promise<boolean> {
  return new ShopwareApi(settings, context, "Digest connection-check").ping().then(
    () => true,
    (error: unknown) => !isRefusal(error, 401),
  );
}

/** A mistyped id would look like a shop without orders. */
async function ensureSubshopsExist(api: ShopwareApi): Promise<void> {
  for (const id of api.settings.subshops) {
    const shop = await api.find(`shops/${id}`, z.object({ mainId: z.int().nullable() }));
    if (shop?.mainId === null) continue;
    throw new ActionNeededError(
      `There is no main shop or subshop with the id ${id}.`,
      "Correct subshops. A language shop's orders count as its main shop's.",
    );
  }
}

async function timeZoneWarning(api: ShopwareApi): Promise<string | false> {
  const { timeZone } = api.context.merchant;
  const [latest] = (await api.page("orders", orderHeadSchema, [], { limit: 1, sort: ["-id"] })).data;
  const instant = latest && toInstant(latest.orderTime);
  if (!instant || latest.orderTime.replace("T", " ").startsWith(toWallClock(instant, timeZone))) return false;
  return `The shop's time zone is not ${timeZone}, so fetching an archive by date would miss some hours.`;
}

/** A merchant may well give a key for orders and stock alone. */
async function articleWarning(api: ShopwareApi): Promise<string | false> {
  try {
    await api.page("articles", idSchema, [["id", "=", 0]]);
    await api.ensureWritable("articles");
    await api.page("categories", idSchema, [["id", "=", 0]]);
    await readSetup(api);
    return false;
  } catch (error) {
    if (!(error instanceof ActionNeededError)) throw error;
    return `Articles cannot be exported. ${error.message}`;
  }
}
