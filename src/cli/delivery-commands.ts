import type { Command } from "commander";
import type { DeliveryView } from "../admin/api/delivery-operations.js";
import type { FilesView } from "../admin/api/operation.js";
import type { Page } from "../admin/paging.js";
import { type Json, queryString, route } from "./admin-client.js";
import { morePages, type Report, table, time } from "./output.js";
import { type PageFlags, paged, type Run, reporting } from "./runner.js";
import { saveFiles } from "./save-files.js";

const DECISIONS = {
  "hand-over": "give a held or refused one to the fulfiller again, and accept what it offered",
  confirm: "say that the fulfiller has a held or refused one after all",
  close: "give up on one; the fulfiller is not told",
};

export function addDeliveryCommands(program: Command, run: Run): void {
  const deliveries = program.command("deliveries").description("see and decide on the delivery notes of a fulfiller");

  paged(reporting(deliveries, "list <fulfiller>", "list them, the latest first"))
    .option("--state <state>", "waiting, handed-over, held, refused, shipped or closed")
    .action((slug: string, { state, limit, before }: PageFlags & { state?: string }, command: Command) =>
      run(command, async (api) => {
        const page = await api.call<Page<DeliveryView, number>>(
          "GET",
          route`/fulfillers/${slug}/deliveries` + queryString({ state, limit, before }),
        );
        const rows = page.items.map((item) => [
          item.number,
          item.shopOrderNumber,
          item.state,
          time(item.updatedAt),
          causeOf(item),
        ]);
        const lines =
          rows.length > 0 ? table([["NOTE", "ORDER", "STATE", "SINCE", "REASON"], ...rows]) : ["There are none."];
        return { json: page, lines: [...lines, ...morePages(page.next)] };
      }),
    );

  reporting(deliveries, "show <fulfiller> <number>", "show one, by the note's or the shop's number").action(
    (slug: string, number: string, _flags: object, command: Command) =>
      run(command, async (api) =>
        describe(await api.call<DeliveryView>("GET", route`/fulfillers/${slug}/deliveries/${number}`)),
      ),
  );

  for (const [decision, description] of Object.entries(DECISIONS)) {
    const decide = reporting(deliveries, `${decision} <fulfiller> <number>`, description);
    if (decision === "confirm")
      decide.option("--reference <text>", "what to follow it by, such as a vendor's status URL");
    decide.action((slug: string, number: string, { reference }: { reference?: string }, command: Command) =>
      run(command, async (api) =>
        describe(
          await api.call<DeliveryView>("POST", route`/fulfillers/${slug}/deliveries/${number}/decision`, {
            decision,
            reference,
          }),
        ),
      ),
    );
  }

  reporting(
    deliveries,
    "download <fulfiller> <number> [directory]",
    "save the delivery note's PDF and any labels",
  ).action((slug: string, number: string, directory: string | undefined, _flags: object, command: Command) =>
    run(command, async (api) =>
      saveFiles(await api.call<FilesView>("GET", route`/fulfillers/${slug}/deliveries/${number}/documents`), directory),
    ),
  );
}

function causeOf({ reason, outbox }: Json<DeliveryView>): string | null {
  return outbox[0]?.lastError ?? reason;
}

function describe(delivery: Json<DeliveryView>): Report {
  const facts = [
    ["Delivery note", delivery.number],
    ["Order", delivery.shopOrderNumber],
    ["State", `${delivery.state} since ${time(delivery.updatedAt)}`],
    ["Reason", causeOf(delivery)],
    ["Reference", delivery.reference],
    ["Parcels", delivery.parcels.map(({ trackingNumber }) => trackingNumber).join(", ")],
    ["Outbox", delivery.outbox.map(({ kind, state }) => `${kind}, ${state}`).join()],
  ];
  return { json: delivery, lines: table(facts.filter(([, value]) => value)) };
}
