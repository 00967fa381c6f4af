import { MINUTE, shift } from "../commerce/time.js";
import { FOR_A_PERSON } from "../dispatch/deliveries.js";
import type { Fulfiller } from "../dispatch/fulfiller.js";
import { fulfillerStatus } from "../dispatch/status.js";
import { type DeliveryRow, listDeliveries } from "../store/delivery-rows.js";
import type { SyncContext } from "../sync/shop.js";
import type { AlertSettings } from "./alert-settings.js";

const MOST_DELIVERIES = 1000;

/** What a person should be told: the cause of a fault that has lasted, and the deliveries that wait for a decision. */
export async function fulfillerTroubles(
  sync: SyncContext,
  fulfiller: Fulfiller,
  { failingMinutes }: AlertSettings,
): Promise<{ failure: string | undefined; waiting: DeliveryRow[] }> {
  const { failure } = await fulfillerStatus(sync, fulfiller);
  return {
    failure: failure && failure.since <= shift(sync.clock(), -failingMinutes * MINUTE) ? failure.cause : undefined,
    waiting: await listDeliveries(sync.db, fulfiller.id, { states: FOR_A_PERSON, limit: MOST_DELIVERIES }),
  };
}
