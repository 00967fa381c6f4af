import { type Command, Option } from "commander";
import type { DriverView, EditedShopView, NewShopView, ShopView } from "../admin/api/shop-views.js";
import type { ConnectionCheck } from "../admin/connection-check.js";
import { linkSettingsSchema } from "../sync/link-settings.js";
import { toJsonSchema } from "../sync/setting-fields.js";
import { shopOptionsSchema } from "../sync/shop-options.js";
import { type AdminClient, type Json, route } from "./admin-client.js";
import { type Assignment, collectAssignment, toFields } from "./assignments.js";
import { checkReport, erpSetup, fieldLines, type Report, table, time } from "./output.js";
import { type Run, reporting } from "./runner.js";

interface ShopFlags {
  set?: Assignment[];
  option?: Assignment[];
  xentral?: Assignment[];
  unlink?: boolean;
  importKey?: string;
  importToken?: string;
}

export function addShopCommands(program: Command, run: Run): void {
  const shops = program.command("shops").description("add, see, edit, check and remove shops");

  withShopFlags(reporting(shops, "add <shop>", "add a shop and print what to enter in Xentral"))
    .requiredOption("--driver <id>", "the kind of shop; see `shopimporter drivers`")
    .action((slug: string, flags: ShopFlags & { driver: string }, command: Command) =>
      run(command, async (api) => {
        const body = { slug, driver: flags.driver, ...(await toBody(api, flags.driver, flags)) };
        const shop = await api.call<NewShopView>("POST", "/shops", body);
        const next = `Test the connection with: shopimporter shops check ${slug}`;
        const lines = flags.xentral
          ? [
              "The shop is linked to Xentral, and a running gateway starts to import its orders.",
              ...handOver(shop),
              "",
              next,
            ]
          : [...erpSetup(shop), ...handOver(shop), "", `Key and token are not shown again. ${next}`];
        return { json: shop, lines };
      }),
    );

  reporting(shops, "list", "list the shops and how they are doing").action((_flags: object, command: Command) =>
    run(command, async (api) => {
      const list = await api.call<ShopView[]>("GET", "/shops");
      const head = ["SHOP", "DRIVER", "WAITING", "SET ASIDE", "SKIPPED", "OUTBOX", "FAILED", "LAST POLL", "PROBLEM"];
      const rows = list.map(({ slug, driver, health, status: { orders, outbox, lastPollAt, lastReadError } }) => [
        ...[slug, driver, orders.waiting, orders.setAside, orders.skipped],
        ...[
          outbox.pending,
          outbox.failed,
          time(lastPollAt),
          lastReadError ?? health.troubles.find(({ cause }) => cause)?.cause,
        ],
      ]);
      return { json: list, lines: list.length > 0 ? table([head, ...rows]) : ["There are no shops yet."] };
    }),
  );

  reporting(shops, "show <shop>", "show a shop's settings, without secrets").action(
    (slug: string, _flags: object, command: Command) =>
      run(command, async (api) => describeShop(await api.call<ShopView>("GET", route`/shops/${slug}`))),
  );

  withShopFlags(reporting(shops, "edit <shop>", "change settings; an empty value resets one"))
    .addOption(new Option("--unlink", "remove the link to Xentral's REST API").conflicts("xentral"))
    .action((slug: string, flags: ShopFlags, command: Command) =>
      run(command, async (api) => {
        const shop = await api.call<ShopView>("GET", route`/shops/${slug}`);
        const body = await toBody(api, shop.driver, flags, shop);
        const edited = await api.call<EditedShopView>("PATCH", route`/shops/${slug}`, body);
        return { json: edited, lines: [...describeShop(edited).lines, ...handOver(edited)] };
      }),
    );

  reporting(shops, "replace-keys <shop>", "generate a new key and token for Xentral").action(
    (slug: string, _flags: object, command: Command) =>
      run(command, async (api) => {
        const shop = await api.call<NewShopView>("POST", route`/shops/${slug}/import-credentials`);
        return { json: shop, lines: erpSetup(shop) };
      }),
  );

  reporting(shops, "check <shop>", "test the connection to a shop").action(
    (slug: string, _flags: object, command: Command) =>
      run(command, async (api) => checkReport(await api.call<ConnectionCheck>("POST", route`/shops/${slug}/check`))),
  );

  reporting(shops, "remove <shop>", "remove a shop with its record of imported orders")
    .option("--force", "even if orders or outbox entries are waiting")
    .action((slug: string, { force }: { force?: boolean }, command: Command) =>
      run(command, async (api) => ({
        json: await api.call("DELETE", route`/shops/${slug}?force=${String(force ?? false)}`),
        lines: [`Removed ${slug}.`],
      })),
    );
}

function withShopFlags(command: Command): Command {
  return command
    .option("--set <name=value>", "a setting of the driver; can be repeated", collectAssignment)
    .option("--option <name=value>", "an option of the gateway for this shop; can be repeated", collectAssignment)
    .option("--xentral <name=value>", "a setting of the link to Xentral's REST API; can be repeated", collectAssignment)
    .option("--import-key <key>", "the ImportKey in Xentral, 32 bytes")
    .option("--import-token <token>", "the ImportToken in Xentral");
}

async function toBody(api: AdminClient, driver: string, flags: ShopFlags, present?: Json<ShopView>): Promise<object> {
  const drivers = await api.call<DriverView[]>("GET", "/drivers");
  return {
    settings: toFields(flags.set ?? [], drivers.find(({ id }) => id === driver)?.settings ?? {}, present?.settings),
    options: toFields(flags.option ?? [], toJsonSchema(shopOptionsSchema), present?.options),
    xentral: flags.unlink
      ? null
      : flags.xentral && toFields(flags.xentral, toJsonSchema(linkSettingsSchema), present?.xentral),
    importKey: flags.importKey,
    importToken: flags.importToken,
  };
}

function handOver({ shopUrl, generatedSecrets }: Pick<NewShopView, "shopUrl" | "generatedSecrets">): string[] {
  if (!generatedSecrets) return [];
  const rows = [...(shopUrl ? [["URL", shopUrl]] : []), ...Object.entries(generatedSecrets)];
  return ["", "To pass on. The secrets are not shown again:", "", ...table(rows, "  ")];
}

function describeShop(shop: Json<ShopView>): Report {
  const { orders, outbox, lastPollAt, lastReadAt, lastReadError, link } = shop.status;
  const summary = table([
    ["Shop", `${shop.slug} (${shop.driver})`],
    ["Health", [shop.health.level, ...shop.health.troubles.map(({ kind }) => kind)].join(", ")],
    ...(link
      ? link.jobs.flatMap(({ name, error }) => (error ? [[`Link: ${name}`, error]] : []))
      : [["Importer URL", shop.importUrl]]),
    ...(shop.shopUrl ? [["Shop URL", shop.shopUrl]] : []),
    ["Last poll", time(lastPollAt)],
    ["Last good read", `${time(lastReadAt)}${lastReadError ? `. Since then: ${lastReadError}` : ""}`],
    [
      "Waiting",
      `${orders.waiting}${orders.oldestWaitingAt ? `, the oldest placed ${time(orders.oldestWaitingAt)}` : ""}`,
    ],
    ["Held", orders.held],
    ["Set aside", orders.setAside],
    ["Skipped", orders.skipped],
    ["Outbox", `${outbox.pending} pending, ${outbox.failed} failed, ${outbox.paused} paused`],
  ]);
  return {
    json: shop,
    lines: [
      ...summary,
      "",
      "Settings",
      ...fieldLines(shop.settings),
      "",
      "Options",
      ...fieldLines(shop.options),
      ...(shop.xentral ? ["", "Link to Xentral", ...fieldLines(shop.xentral)] : []),
    ],
  };
}
