import { z } from "zod";
import { ActionNeededError } from "../../contract.js";
import type { ShopwareApi } from "../api.js";
import { amount, flag, idSchema, isSame } from "../fields.js";

/** What articles need to know of the shop. It is read anew for each batch, so a change never meets stale values. */
export interface ShopSetup {
  /** What prices are stored in. Unknown if the main shop shows a converted one. */
  currency: string | undefined;
  customerGroup: { key: string; taxInput: boolean };
  rootCategory: number;
}

const shopSchema = z.object({ categoryId: z.int(), currency: z.object({ currency: z.string(), factor: amount }) });
const groupSchema = z.object({ key: z.string(), taxInput: flag });

export async function readSetup(api: ShopwareApi): Promise<ShopSetup> {
  const { customerGroup: key, rootCategory } = api.settings;
  const [shops, groups] = await Promise.all([
    api.page("shops", idSchema.extend({ default: flag }), []),
    api.page("customerGroups", groupSchema, []),
  ]);
  const customerGroup = groups.data.find((group) => isSame(group.key, key));
  if (!customerGroup) {
    const keys = groups.data.map((group) => group.key).join(", ");
    throw new ActionNeededError(`The shop has no customer group ${key}.`, `Set customerGroup to one of: ${keys}.`);
  }
  const { categoryId, currency } = await api.get(
    `shops/${shops.data.find((shop) => shop.default)?.id ?? 1}`,
    shopSchema,
  );
  return {
    currency: currency.factor.eq(1) ? currency.currency : undefined,
    customerGroup,
    rootCategory: rootCategory ?? categoryId,
  };
}
