import { isRefusal } from "../../errors.js";
import { type Isolation, isolatingFaults } from "../../kit/isolate.js";
import type { AdminApi } from "./admin-api.js";

/** `isolatingFaults`, but a missing privilege fails the whole call: it is no item's fault. */
export function isolating<Item, Result>(
  api: AdminApi,
  items: Item[],
  isolation: Isolation<Item, Result>,
): Promise<Result[]> {
  return isolatingFaults(api, items, {
    ...isolation,
    faulty(item, error) {
      if (isRefusal(error, 403)) throw error;
      return isolation.faulty(item, error);
    },
  });
}
