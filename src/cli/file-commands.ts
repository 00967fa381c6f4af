import { readFile, stat } from "node:fs/promises";
import { type Command, Option } from "commander";
import { describeCart } from "../importer/cart/describe-cart.js";
import { type Cart, writeCart } from "../importer/cart/write-cart.js";
import { contentSettingsSchema } from "../shops/files/settings.js";
import { TEMPLATE_KINDS, type TemplateKind, tryOut } from "../shops/files/try-out.js";
import { toJsonSchema } from "../sync/setting-fields.js";
import { parseChanged } from "../sync/setting-values.js";
import { shopOptionsSchema } from "../sync/shop-options.js";
import { MAX_FILE_BYTES } from "../transfer/documents/read-file.js";
import { decodeText } from "../transfer/formats/text.js";
import { type Assignment, collectAssignment, toFields } from "./assignments.js";
import { cartLines } from "./cart-lines.js";
import { print } from "./output.js";

interface Flags {
  template?: string;
  for: TemplateKind;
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
    .addOption(new Option("--for <kind>", "what the template is for").choices(TEMPLATE_KINDS).default("orders"))
    .option("--set <name=value>", "a setting of the driver; can be repeated", collectAssignment)
    .option("--json", "print output, carts and problems as JSON")
    .action(tryFile);
}

async function tryFile(samplePath: string | undefined, flags: Flags): Promise<void> {
  const stored = parseChanged(
    contentSettingsSchema,
    {},
    toFields(flags.set ?? [], toJsonSchema(contentSettingsSchema)),
  );
  const template = flags.template ? decodeText(await load(flags.template), undefined) : stored.templates[flags.for];
  const settings = { ...stored, templates: { ...stored.templates, [flags.for]: template } };
  const options = shopOptionsSchema.parse({});
  const sample = samplePath === undefined ? undefined : await load(samplePath);
  const { output, orders, problems } = tryOut(
    { settings, clock: () => new Date(), merchant: options },
    flags.for,
    sample,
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
