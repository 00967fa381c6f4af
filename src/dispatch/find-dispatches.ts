import { MINUTE, shift } from "../commerce/time.js";
import { ActionNeededError } from "../shops/errors.js";
import { insertDelivery, lockDeliveries } from "../store/delivery-rows.js";
import type { SyncContext } from "../sync/shop.js";
import { labelOf, named } from "../xentral-api/directory.js";
import { type ListedNote, notesChangedSince } from "../xentral-api/fulfillment/dispatched-notes.js";
import type { Link } from "../xentral-api/link.js";
import { enqueueFor, moveTo, UNKNOWN_OUTCOME } from "./deliveries.js";
import { type Fulfiller, instanceOf, takesDeliveries } from "./fulfiller.js";

/** A note can show up later than its own time says. */
const OVERLAP_MS = 10 * MINUTE;

/** Xentral's ids for what a fulfiller takes. A list that is absent stands for any. */
interface Rule {
  fulfiller: Fulfiller;
  projects: string[] | undefined;
  shippingMethods: string[] | undefined;
}

/** Queues each new delivery note for its fulfiller. The cursor is Xentral's time of the newest change that was seen. */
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
    // For another one too: its own look may be failing, and this one does not come back.
    const winner = rules.find((rule) => fits(rule, note))?.fulfiller;
    if (note.status === "cancelled") await noteCancellation(context, fulfiller, link, note);
    else if (note.salesOrder && winner) await queue(context, winner, link, note);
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
    if ((await instanceOf(fulfiller)) !== settings.url) continue;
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
  context: SyncContext,
  { id: fulfillerId }: Fulfiller,
  { settings }: Link,
  note: ListedNote,
): Promise<void> {
  return context.db.transaction(async (tx) => {
    const now = context.clock();
    const identity = { instance: settings.url, noteId: note.id, number: note.documentNumber ?? note.id };
    const row = await insertDelivery(tx, {
      fulfillerId,
      ...identity,
      state: "waiting",
      createdAt: now,
      updatedAt: now,
    });
    if (!row) return;
    // One instance can have several addresses.
    const namesakes = await lockDeliveries(tx, fulfillerId, "noteId", note.id);
    if (!namesakes.some(({ id, number }) => id !== row.id && number === row.number))
      return enqueueFor(tx, row, "handover", now);
    const reason = `The same note was found under another address of Xentral. ${UNKNOWN_OUTCOME}`;
    await moveTo({ ...context, db: tx }, row, "held", { reason });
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
    const row = rows.find(({ instance }) => instance === settings.url);
    const isInDoubt = row?.state === "held" && row.reason?.endsWith(UNKNOWN_OUTCOME);
    const reason = isInDoubt
      ? "It was cancelled in Xentral, and the fulfiller may have it. Stop it there, and close it here."
      : "It was cancelled in Xentral after the fulfiller got it. Stop it there, and close it here.";
    if (isInDoubt || row?.state === "handed-over") await moveTo({ ...context, db: tx }, row, "held", { reason });
  });
}
