import type { Command } from "commander";
import type { OutboxView } from "../admin/api/outbox-operations.js";
import type { Page } from "../admin/paging.js";
import { type Json, queryString, route } from "./admin-client.js";
import { morePages, table, time } from "./output.js";
import { type PageFlags, paged, type Run, reporting } from "./runner.js";

export function addOutboxCommands(program: Command, run: Run): void {
  const outbox = program.command("outbox").description("see and retry what a shop has not received yet");

  paged(reporting(outbox, "list <shop>", "list undelivered entries with their causes")).action(
    (slug: string, { limit, before }: PageFlags, command: Command) =>
      run(command, async (api) => {
        const page = await api.call<Page<OutboxView, number>>(
          "GET",
          route`/shops/${slug}/outbox` + queryString({ limit, before }),
        );
        const lines =
          page.items.length > 0 ? [...outboxTable(page.items), ...morePages(page.next)] : ["The outbox is empty."];
        return { json: page, lines };
      }),
  );

  reporting(outbox, "retry <shop> [id]", "try one entry again now, or all").action(
    (slug: string, id: string | undefined, _flags: object, command: Command) =>
      run(command, async (api) => {
        const result = await api.call<{ retried: number }>("POST", route`/shops/${slug}/outbox/retry`, { id });
        const by = api.serverFound ? "" : " They are delivered while `shopimporter serve` runs.";
        return { json: result, lines: [`Entries due now: ${result.retried}.${by}`] };
      }),
  );

  reporting(outbox, "discard <shop> <id>", "give up on an entry").action(
    (slug: string, id: string, _flags: object, command: Command) =>
      run(command, async (api) => ({
        json: await api.call("DELETE", route`/shops/${slug}/outbox/${id}`),
        lines: [`Discarded entry ${id}.`],
      })),
  );
}

export function outboxTable(entries: Json<OutboxView>[], indent = ""): string[] {
  const head = ["ID", "KIND", "FOR", "STATE", "ATTEMPTS", "NEXT ATTEMPT", "CAUSE"];
  const rows = entries.map((entry) => [
    ...[entry.id, entry.kind, entry.key, entry.state],
    ...[entry.attempts, time(entry.nextAttemptAt), entry.lastError],
  ]);
  return table([head, ...rows], indent);
}
