import type { Command } from "commander";
import type { FulfillerView } from "../admin/api/fulfiller-operations.js";
import type { DriverView } from "../admin/api/shop-views.js";
import type { ConnectionCheck } from "../admin/connection-check.js";
import { fulfillerOptionsSchema } from "../dispatch/fulfiller.js";
import { toJsonSchema } from "../sync/setting-fields.js";
import { type AdminClient, type Json, route } from "./admin-client.js";
import { type Assignment, collectAssignment, toFields } from "./assignments.js";
import { checkReport, fieldLines, type Report, table } from "./output.js";
import { type Run, reporting } from "./runner.js";

interface Flags {
  set?: Assignment[];
  option?: Assignment[];
}

export function addFulfillerCommands(program: Command, run: Run): void {
  const fulfillers = program.command("fulfillers").description("add, see, edit, check and remove those who ship");

  withFlags(reporting(fulfillers, "add <fulfiller>", "add a fulfiller"))
    .requiredOption("--driver <id>", "the kind of fulfiller; see `shopimporter drivers --fulfillers`")
    .action((slug: string, flags: Flags & { driver: string }, command: Command) =>
      run(command, async (api) => {
        const body = { slug, driver: flags.driver, ...(await toBody(api, flags.driver, flags)) };
        return describe(await api.call<FulfillerView>("POST", "/fulfillers", body));
      }),
    );

  reporting(fulfillers, "list", "list the fulfillers and how they are doing").action(
    (_flags: object, command: Command) =>
      run(command, async (api) => {
        const list = await api.call<FulfillerView[]>("GET", "/fulfillers");
        const head = ["FULFILLER", "DRIVER", "WAITING", "HANDED OVER", "HELD", "REFUSED", "PROBLEM"];
        const rows = list.map(({ slug, driver, status: { deliveries: counts, failure } }) => [
          slug,
          driver,
          counts.waiting,
          counts["handed-over"],
          counts.held,
          counts.refused,
          failure?.cause,
        ]);
        return { json: list, lines: list.length > 0 ? table([head, ...rows]) : ["There are no fulfillers yet."] };
      }),
  );

  reporting(fulfillers, "show <fulfiller>", "show a fulfiller's settings, without secrets").action(
    (slug: string, _flags: object, command: Command) =>
      run(command, async (api) => describe(await api.call<FulfillerView>("GET", route`/fulfillers/${slug}`))),
  );

  withFlags(reporting(fulfillers, "edit <fulfiller>", "change settings; an empty value resets one")).action(
    (slug: string, flags: Flags, command: Command) =>
      run(command, async (api) => {
        const present = await api.call<FulfillerView>("GET", route`/fulfillers/${slug}`);
        return describe(
          await api.call<FulfillerView>(
            "PATCH",
            route`/fulfillers/${slug}`,
            await toBody(api, present.driver, flags, present),
          ),
        );
      }),
  );

  reporting(fulfillers, "check <fulfiller>", "test the connection to a fulfiller").action(
    (slug: string, _flags: object, command: Command) =>
      run(command, async (api) =>
        checkReport(await api.call<ConnectionCheck>("POST", route`/fulfillers/${slug}/check`)),
      ),
  );

  reporting(fulfillers, "retry <fulfiller>", "try its handovers and its tracking for Xentral again now").action(
    (slug: string, _flags: object, command: Command) =>
      run(command, async (api) => {
        const result = await api.call<{ retried: number }>("POST", route`/fulfillers/${slug}/outbox/retry`);
        return { json: result, lines: [`Entries due now: ${result.retried}.`] };
      }),
  );

  reporting(fulfillers, "remove <fulfiller>", "remove a fulfiller with its record of deliveries")
    .option("--force", "even if deliveries are unfinished")
    .action((slug: string, { force = false }: { force?: boolean }, command: Command) =>
      run(command, async (api) => ({
        json: await api.call("DELETE", route`/fulfillers/${slug}?force=${String(force)}`),
        lines: [`Removed ${slug}.`],
      })),
    );
}

function withFlags(command: Command): Command {
  return command
    .option("--set <name=value>", "a setting of the driver; can be repeated", collectAssignment)
    .option("--option <name=value>", "an option, such as shop or shippingMethods; can be repeated", collectAssignment);
}

async function toBody(api: AdminClient, driver: string, flags: Flags, present?: Json<FulfillerView>): Promise<object> {
  const schema = (await api.call<DriverView[]>("GET", "/fulfiller-drivers")).find(({ id }) => id === driver)?.settings;
  return {
    settings: toFields(flags.set ?? [], schema ?? {}, present?.settings),
    options: toFields(flags.option ?? [], toJsonSchema(fulfillerOptionsSchema), present?.options),
  };
}

function describe(fulfiller: Json<FulfillerView>): Report {
  const { slug, driver, settings, options, status } = fulfiller;
  const counts = Object.entries(status.deliveries).map(([state, count]) => `${count} ${state}`);
  const summary = table([
    ["Fulfiller", `${slug} (${driver})`],
    ["Deliveries", counts.join(", ")],
    ...(status.failure ? [["Problem", status.failure.cause]] : []),
  ]);
  return {
    json: fulfiller,
    lines: [...summary, "", "Settings", ...fieldLines(settings), "", "Options", ...fieldLines(options)],
  };
}
