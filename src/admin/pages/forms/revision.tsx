import type { FC } from "hono/jsx";
import type { Shop } from "../../../sync/shop.js";

export const Revision: FC<{ shop: Shop }> = ({ shop }) => <input type="hidden" name="revision" value={shop.revision} />;

/** The shop under the revision that its form showed, so that an old page cannot undo a newer edit. */
export function asSeen(shop: Shop, form: URLSearchParams): Shop {
  return form.get("revision") === String(shop.revision) ? shop : { ...shop, revision: 0 };
}
