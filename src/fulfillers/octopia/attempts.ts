import { randomUUID } from "node:crypto";
import { z } from "zod";
import { MINUTE, shift } from "../../commerce/time.js";
import type { OctopiaApi } from "./api.js";

/** How long a request without an answer may still turn into a shipment. */
const IN_DOUBT_MS = 30 * MINUTE;

const attemptSchema = z.object({ id: z.string(), at: z.coerce.date(), isRefused: z.boolean() });

export type Attempt = z.output<typeof attemptSchema>;

/** What the gateway remembers of its tries to create the shipment with one reference. */
export class Attempts {
  constructor(
    private readonly api: OctopiaApi,
    private readonly reference: string,
  ) {}

  async last(): Promise<Attempt | undefined> {
    const stored = await this.#get("attempt");
    return stored === undefined ? undefined : attemptSchema.parse(JSON.parse(stored));
  }

  minutesInDoubt(attempt: Attempt | undefined): number {
    if (!attempt || attempt.isRefused) return 0;
    const left = shift(attempt.at, IN_DOUBT_MS).getTime() - this.api.context.clock().getTime();
    return Math.max(0, Math.ceil(left / MINUTE));
  }

  /**
   * Notes an attempt, unless another has begun since `seen`. The store has no compare-and-set, so this is Lamport's
   * splitter: of several gateways that come at once, at most one gets through, and at worst none.
   */
  async begin(seen: Attempt | undefined): Promise<boolean> {
    const id = randomUUID();
    await this.#set("contender", id);
    if ((await this.last())?.id !== seen?.id) return false;
    await this.#note(id, false);
    return (await this.#get("contender")) === id;
  }

  /** It is certain that the attempt has created nothing. */
  noteRefusal(): Promise<void> {
    return this.#note(randomUUID(), true);
  }

  /** The id of the shipment that Octopia has confirmed. It is empty if Octopia named none. */
  confirmed(): Promise<string | undefined> {
    return this.#get("confirmed");
  }

  noteConfirmation(shipmentId: string): Promise<void> {
    return this.#set("confirmed", shipmentId);
  }

  #note(id: string, isRefused: boolean): Promise<void> {
    return this.#set("attempt", JSON.stringify({ id, at: this.api.context.clock(), isRefused }));
  }

  #get(name: string): Promise<string | undefined> {
    return this.api.context.store.get(this.#key(name));
  }

  #set(name: string, value: string): Promise<void> {
    return this.api.context.store.set(this.#key(name), value);
  }

  #key(name: string): string {
    return `inbound/${this.api.settings.sellerId}/${name}/${this.reference.toLowerCase()}`;
  }
}
