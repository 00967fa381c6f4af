import { readFile, stat } from "node:fs/promises";
import { type Command, Option } from "commander";
import type { z } from "zod";
import { contentSettingsSchema as warehouseSettingsSchema } from "../fulfillers/files/settings.js";
import { tryWarehouseFile, WAREHOUSE_KINDS } from "../fulfillers/files/try-out.js";
import { describeCart } from "../importer/cart/describe-cart.js";
import { type Cart, writeCart } from "../importer/cart/write-cart.js";
import { contentSettingsSchema } from "../shops/files/settings.js";
import { TEMPLATE_KINDS, type Trial, tryOut } from "../shops/files/try-out.js";
import { toJsonSchema } from "../sync/setting-fields.js";
import { parseChanged } from "../sync/setting-values.js";
import { type ShopOptions, shopOptionsSchema } from "../sync/shop-options.js";
import { MAX_FILE_BYTES } from "../transfer/documents/read-file.js";
import { decodeText } from "../transfer/formats/text.js";
import { type Assignment, collectAssignment, toFields } from "./assignments.js";
import { cartLines } from "./cart-lines.js";
import { print } from "./output.js";

interface Flags {
  template?: string;
  for: string;
  set?: Assignment[];
  json?: boolean;
}

export function addFileCommands(program: Command): void {
  program
    .command("files")
    .description("work with a partner's files")
    .command("try [sample]")
    .description("show what becomes of a file of orders, or what a template writes; needs no gateway")
    .option("--template <file>", "a Smarty template; without it, the standard format")
    .addOption(
      new Option("--for <kind>", "what the template is for")
        .choices([...TEMPLATE_KINDS, ...WAREHOUSE_KINDS])
        .default("orders"),
    )
    .option("--set <name=value>", "a setting of the driver; can be repeated", collectAssignment)
    .option("--json", "print output, carts and problems as JSON")
    .action(tryFile);
}

/** The driver's settings, with the template in its place. */
async function settingsOf<Schema extends z.ZodObject>(schema: Schema, flags: Flags): Promise<z.output<Schema>> {
  const template: Assignment[] = flags.template
    ? [[`templates.${flags.for}`, decodeText(await load(flags.template), undefined)]]
    : [];
  return parseChanged(schema, {}, toFields([...(flags.set ?? []), ...template], toJsonSchema(schema)));
}

async function trialOf(flags: Flags, sample: Buffer | undefined, merchant: ShopOptions): Promise<Trial> {
  const warehouseKind = WAREHOUSE_KINDS.find((kind) => kind === flags.for);
  if (warehouseKind) {
    const terms = {
      settings: await settingsOf(warehouseSettingsSchema, flags),
      now: new Date(),
      timeZone: merchant.timeZone,
    };
    return { ...tryWarehouseFile(terms, warehouseKind, sample), orders: [] };
  }
  const terms = { settings: await settingsOf(contentSettingsSchema, flags), clock: () => new Date(), merchant };
  return tryOut(terms, TEMPLATE_KINDS.find((kind) => kind === flags.for) ?? "orders", sample);
}

async function tryFile(samplePath: string | undefined, flags: Flags): Promise<void> {
  const options = shopOptionsSchema.parse({});
  const { output, orders, problems } = await trialOf(
    flags,
    samplePath === undefined ? undefined : await load(samplePath),
    options,
  );
  const carts = orders.flatMap((order): Cart[] => {
    try {
      return [writeCart(order, order.id, options).cart];
    } catch (error) {
      problems.push(`Order ${order.number}: ${error instanceof Error ? error.message : error}`);
      return [];
    }
  });
  const lines = [...(output?.split(/\r?\n/) ?? []), ...carts.map(describeCart).flatMap(cartLines)];
  const named = problems.map((problem) => (samplePath ? `${samplePath}: ${problem}` : problem));
  print(
    { json: { output, carts, problems }, lines: [...lines, ...named], failed: problems.length > 0 },
    flags.json === true,
  );
}

async function load(path: string): Promise<Buffer> {
  if ((await stat(path)).size > MAX_FILE_BYTES)
    throw new Error(`${path} is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB.`);
  return readFile(path);
}
