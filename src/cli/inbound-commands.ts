import { setTimeout as sleep } from "node:timers/promises";
import { type Command, InvalidArgumentError } from "commander";
import type { FilesView } from "../admin/api/operation.js";
import { SECOND } from "../commerce/time.js";
import type { Creation, InboundShipment, Referenced, ShipmentFilter, ShipmentPage } from "../fulfillers/inbound.js";
import { type AdminClient, type Json, queryString, route } from "./admin-client.js";
import { morePages, type Report, table, time } from "./output.js";
import { type PageFlags, paged, type Run, reporting } from "./runner.js";
import { saveFiles } from "./save-files.js";

type Shipment = Json<InboundShipment>;

interface WaitFlags {
  wait?: true;
  until?: string;
  interval: number;
  timeout: number;
}

export function addInboundCommands(program: Command, run: Run): void {
  const inbound = program.command("inbound").description("send stock to a fulfiller's warehouse");
  const shipments = (slug: string): string => route`/fulfillers/${slug}/inbound-shipments`;

  reporting(inbound, "reference <fulfiller> <sku...>", "make products known to the warehouse")
    .option("--condition <condition>", "as the warehouse spells it (default: New)")
    .action((slug: string, skus: string[], { condition }: { condition?: string }, command: Command) =>
      run(command, async (api) => {
        const body = { items: skus.map((sku) => ({ sku, condition })) };
        const path = route`/fulfillers/${slug}/inbound-products`;
        const answer = await api.call<{ products: Referenced[] }>("POST", path, body);
        return { json: answer, lines: answer.products.flatMap(productLines) };
      }),
    );

  waiting(
    reporting(inbound, "create <fulfiller> <reference> <item...>", "announce items such as MUG=5 or MUG-B=2:LikeNew"),
  ).action((slug: string, reference: string, items: string[], flags: WaitFlags, command: Command) =>
    run(command, async (api) => {
      const created = await api.call<Creation>("POST", shipments(slug), { reference, items: items.map(toItem) });
      const { json, lines, failed } = await follow(api, shipments(slug), created.shipment, flags);
      const outcome = created.isNew ? "Created." : "It was there already, so nothing was sent.";
      const all = [...created.products.flatMap(productLines), outcome, ...lines];
      return { json: { ...created, shipment: json }, lines: all, failed };
    }),
  );

  filtered(reporting(inbound, "count <fulfiller>", "count inbound shipments")).action(
    (slug: string, flags: ShipmentFilter, command: Command) =>
      run(command, async (api) => {
        const answer = await api.call<{ count: number }>("GET", `${shipments(slug)}/count${toQuery(flags)}`);
        return { json: answer, lines: [String(answer.count)] };
      }),
  );

  paged(filtered(reporting(inbound, "list <fulfiller>", "list them, the latest first"))).action(
    (slug: string, flags: ShipmentFilter & PageFlags, command: Command) =>
      run(command, async (api) => {
        const page = await api.call<ShipmentPage>("GET", shipments(slug) + toQuery(flags));
        const head = ["ID", "REFERENCE", "CODE", "STATUS", "CREATED"];
        const rows = page.items.map(({ id, reference, code, status, createdAt }) => [
          ...[id, reference, code, status],
          createdAt && time(createdAt),
        ]);
        return {
          json: page,
          lines: [...(rows.length > 0 ? table([head, ...rows]) : ["There are none."]), ...morePages(page.next)],
        };
      }),
  );

  waiting(reporting(inbound, "show <fulfiller> <id>", "show one, with its quantities and any refusal")).action(
    (slug: string, id: string, flags: WaitFlags, command: Command) =>
      run(command, async (api) =>
        follow(api, shipments(slug), await api.call<InboundShipment>("GET", shipments(slug) + route`/${id}`), flags),
      ),
  );

  reporting(
    inbound,
    "pdf <fulfiller> <id> [directory]",
    "save the delivery note that must travel with the goods",
  ).action((slug: string, id: string, directory: string | undefined, _flags: object, command: Command) =>
    run(command, async (api) =>
      saveFiles(await api.call<FilesView>("GET", shipments(slug) + route`/${id}/delivery-note`), directory),
    ),
  );
}

function filtered(command: Command): Command {
  return command
    .option("--reference <reference>", "your own name for it")
    .option("--code <code>", "the warehouse's name for it")
    .option("--status <status>", "such as Created, Accepted or Refused")
    .option("--country <code>", "the warehouse's country")
    .option("--from <day>", "created on this day or later, such as 2026-12-01")
    .option("--to <day>", "created on this day or earlier");
}

function toQuery({ reference, code, status, country, from, to, limit, before }: ShipmentFilter & PageFlags): string {
  return queryString({ reference, code, status, country, from, to, limit, before });
}

function waiting(command: Command): Command {
  return command
    .option("--wait", "follow it until it has a delivery note or is refused")
    .option("--until <status>", "follow it until it has this status or is refused")
    .option("--interval <seconds>", "between two looks", toSeconds, 30)
    .option("--timeout <seconds>", "when to stop following", toSeconds, 3600);
}

function toSeconds(text: string): number {
  if (!/^\d{1,6}(\.\d+)?$/.test(text) || Number(text) === 0) throw new InvalidArgumentError("It must be above 0.");
  return Number(text);
}

function toItem(text: string): object {
  const [, sku, quantity, condition] = /^(.+)=(\d+)(?::(\w+))?$/.exec(text) ?? [];
  if (!sku) throw new Error(`"${text}" is no item. Write SKU=quantity, such as MUG=5.`);
  return { sku, quantity: Number(quantity), condition };
}

/** Progress goes to the error stream, so that `--json` prints one document. */
async function follow(api: AdminClient, path: string, first: Shipment, flags: WaitFlags): Promise<Report> {
  const { wait, until, interval, timeout } = flags;
  if (!wait && !until) return describe(first);
  const isDone = ({ status, isRefused, hasDeliveryNote }: Shipment): boolean =>
    isRefused || (until ? status.toLowerCase() === until.toLowerCase() : (hasDeliveryNote ?? status === "Accepted"));
  const giveUpAt = performance.now() + timeout * SECOND;
  let [shipment, said] = [first, ""];
  const say = (line: string): void => {
    if (line !== said) console.error(line.replace(/\p{Cc}/gu, " "));
    said = line;
  };
  while (!isDone(shipment) && performance.now() < giveUpAt) {
    say(`${shipment.id} is ${shipment.status}.`);
    await sleep(Math.max(0, Math.min(interval * SECOND, giveUpAt - performance.now())));
    try {
      shipment = await api.call<InboundShipment>("GET", path + route`/${shipment.id}`);
    } catch (error) {
      // One outage in an hour is no reason to stop.
      say(error instanceof Error ? error.message : String(error));
    }
  }
  const report = describe(shipment);
  if (isDone(shipment)) return report;
  return { ...report, lines: [...report.lines, "The time to wait is over. The shipment stays."], failed: true };
}

function describe(shipment: Shipment): Report {
  const facts = [
    ["Id", shipment.id],
    ["Reference", shipment.reference],
    ["Code", shipment.code],
    ["Status", shipment.status],
    ...shipment.refusal.map((reason) => ["Refusal", reason]),
    ["Country", shipment.country],
    ["Delivery note", shipment.hasDeliveryNote ? "ready" : null],
    ["Received", shipment.receivedAt && time(shipment.receivedAt)],
  ];
  const head = ["GTIN", "SKU", "CONDITION", "ANNOUNCED", "RECEIVED", "DISPUTED"];
  const rows = (shipment.items ?? []).map(({ gtin, sku, condition, quantity, received, disputed }) =>
    [gtin, sku, condition, quantity, received, disputed].map((cell) => cell ?? "-"),
  );
  const lines = [...table(facts.filter(([, value]) => value)), "", ...table([head, ...rows])];
  return { json: shipment, lines, failed: shipment.isRefused };
}

function productLines({ sku, gtin, condition, kept, omitted }: Referenced): string[] {
  const notes = kept?.map((entry) => `${entry.field}: the warehouse kept ${entry.kept}, not ${entry.sent}.`);
  return [
    `${sku} is referenced as ${gtin}, ${condition}.`,
    ...(notes ?? ["The warehouse did not say what it kept."]).map((note) => `  ${note}`),
    ...(omitted.length > 0 ? [`  Not sent, as Xentral has nothing fit: ${omitted.join(", ")}.`] : []),
  ];
}
