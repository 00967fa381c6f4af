import { z } from "zod";
import { requiredTextSchema } from "../commerce/text.js";
import type { FulfillerConnection } from "../fulfillers/contract.js";
import { ActionNeededError } from "../shops/errors.js";
import type { Values } from "../sync/setting-fields.js";
import type { Link } from "../xentral-api/link.js";

/** What the gateway does with a fulfiller, whatever its driver. */
export const fulfillerOptionsSchema = z.strictObject({
  shop: requiredTextSchema.optional().describe("The name of a shop whose link to Xentral's REST API it uses."),
  projects: z
    .array(requiredTextSchema)
    .default([])
    .describe("It gets the delivery notes of these projects of Xentral."),
  shippingMethods: z
    .array(requiredTextSchema)
    .default([])
    .describe("It gets the delivery notes with these shipping methods. With projects too, a note must have both."),
  mailTracking: z
    .boolean()
    .default(false)
    .describe("Xentral mails the tracking number to the buyer. Usually the shop does."),
  pollSeconds: z
    .int()
    .min(10)
    .max(3600)
    .default(120)
    .describe("How often Xentral is asked for delivery notes, and the fulfiller for parcels."),
});

export type FulfillerOptions = z.output<typeof fulfillerOptionsSchema>;

/** One revision of a configured fulfiller. It holds secrets, so it is never logged or sent as a whole. */
export interface Fulfiller {
  id: number;
  slug: string;
  driver: string;
  revision: number;
  settings: Values;
  options: FulfillerOptions;
  since: Date;
  restoredAt: Date | null;
  connection(): Promise<FulfillerConnection>;
  /** Throws, with the remedy, if it has none. */
  link(): Promise<Link>;
}

/** The address of its Xentral, if it has a link. */
export function instanceOf(fulfiller: Fulfiller): Promise<string | undefined> {
  return fulfiller.link().then(
    ({ settings }) => settings.url,
    (error: unknown) => (error instanceof ActionNeededError ? undefined : Promise.reject(error)),
  );
}

export function takesDeliveries({ projects, shippingMethods }: FulfillerOptions): boolean {
  return projects.length + shippingMethods.length > 0;
}
