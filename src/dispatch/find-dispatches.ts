import { MINUTE, shift } from "../commerce/time.js";
import { ActionNeededError } from "../shops/errors.js";
import { insertDelivery, lockDeliveries } from "../store/delivery-rows.js";
import type { SyncContext } from "../sync/shop.js";
import { labelOf, named } from "../xentral-api/directory.js";
import { type ListedNote, notesChangedSince } from "../xentral-api/fulfillment/dispatched-notes.js";
import type { Link } from "../xentral-api/link.js";
import { enqueueFor, moveTo } from "./deliveries.js";
import { type Fulfiller, takesDeliveries } from "./fulfiller.js";

/** A note can show up later than its own time says. */
const OVERLAP_MS = 10 * MINUTE;

/** Xentral's ids for what a fulfiller takes. A list that is absent stands for any. */
interface Rule {
  fulfiller: Fulfiller;
  projects: string[] | undefined;
  shippingMethods: string[] | undefined;
}

/** Queues the new delivery notes that are this fulfiller's. The cursor is Xentral's time of the newest change that was seen. */
export async function findDispatches(
  context: SyncContext,
  fulfiller: Fulfiller,
  all: Fulfiller[],
  cursor: string | null,
): Promise<string | null> {
  const link = await fulfiller.link();
  await checkRule(link, fulfiller);
  const rules = await rulesOf(link, all);
  let newest = cursor ? new Date(cursor) : fulfiller.since;
  for await (const note of notesChangedSince(link.api, shift(newest, -OVERLAP_MS))) {
    if (note.status === "cancelled") await noteCancellation(context, fulfiller, link, note);
    else if (note.salesOrder && rules.find((rule) => fits(rule, note))?.fulfiller.id === fulfiller.id)
      await queue(context, fulfiller, link, note);
    // One wrong time in the future must not hide all later notes.
    if (note.updatedAt > newest && note.updatedAt <= context.clock()) newest = note.updatedAt;
  }
  return newest.toISOString();
}

/** Throws if it names something that Xentral does not have. */
export async function checkRule({ directory }: Link, { options }: Fulfiller): Promise<void> {
  for (const list of ["projects", "shippingMethods"] as const) {
    const entries = options[list].length > 0 ? await directory.list(list) : [];
    const unknown = options[list].find((name) => named(entries, name).length === 0);
    if (unknown === undefined) continue;
    const problem =
      list === "projects" ? `Xentral has no project "${unknown}".` : `Xentral has no shipping method "${unknown}".`;
    throw new ActionNeededError(problem, `Choose one of: ${entries.map(labelOf).join(", ")}.`);
  }
}

/** Those of all fulfillers of this instance, the one that wins first: both lists, then a shipping method, then the older. */
async function rulesOf({ directory, settings }: Link, all: Fulfiller[]): Promise<Rule[]> {
  const rules: Rule[] = [];
  for (const fulfiller of all.filter(({ options }) => takesDeliveries(options))) {
    const own = await fulfiller
      .link()
      .catch((error: unknown) => (error instanceof ActionNeededError ? undefined : Promise.reject(error)));
    if (own?.settings.url !== settings.url) continue;
    const idsOf = async (list: "projects" | "shippingMethods"): Promise<string[] | undefined> => {
      if (fulfiller.options[list].length === 0) return undefined;
      const entries = await directory.list(list);
      return fulfiller.options[list].flatMap((name) => named(entries, name)).map(({ id }) => id);
    };
    rules.push({ fulfiller, projects: await idsOf("projects"), shippingMethods: await idsOf("shippingMethods") });
  }
  const weight = ({ projects, shippingMethods }: Rule): number => (shippingMethods ? 2 : 0) + (projects ? 1 : 0);
  return rules.sort((a, b) => weight(b) - weight(a));
}

function fits({ fulfiller, projects, shippingMethods }: Rule, note: ListedNote): boolean {
  const isAmong = (ids: string[] | undefined, id = ""): boolean => !ids || ids.includes(id);
  // Xentral's times are whole seconds.
  const isNew = note.createdAt.getTime() + 999 >= fulfiller.since.getTime();
  return isNew && isAmong(projects, note.project?.id) && isAmong(shippingMethods, note.shippingMethod?.id);
}

function queue(
  { db, clock }: SyncContext,
  { id: fulfillerId }: Fulfiller,
  { settings }: Link,
  note: ListedNote,
): Promise<void> {
  return db.transaction(async (tx) => {
    const now = clock();
    const identity = { instance: settings.url, noteId: note.id, number: note.documentNumber ?? note.id };
    const row = await insertDelivery(tx, {
      fulfillerId,
      ...identity,
      state: "waiting",
      createdAt: now,
      updatedAt: now,
    });
    if (row) await enqueueFor(tx, row, "handover", now);
  });
}

/** No fulfiller can be told to stop, so a person must. One that is still waiting is closed when its turn comes. */
function noteCancellation(
  context: SyncContext,
  { id }: Fulfiller,
  { settings }: Link,
  note: ListedNote,
): Promise<void> {
  return context.db.transaction(async (tx) => {
    const rows = await lockDeliveries(tx, id, "noteId", note.id);
    const row = rows.find(({ instance, state }) => instance === settings.url && state === "handed-over");
    const reason = "It was cancelled in Xentral after the fulfiller got it. Stop it there, and close it here.";
    if (row) await moveTo({ ...context, db: tx }, row, "held", { reason });
  });
}
