import { randomUUID } from "node:crypto";
import { type Command, InvalidArgumentError } from "commander";
import type { QuoteView, SupplierOrderView } from "../admin/api/supplier-operations.js";
import { type Catalog, contactSchema, type OrderStatus, type Quote } from "../fulfillers/supplier.js";
import { queryString, route } from "./admin-client.js";
import { table } from "./output.js";
import { type Run, reporting } from "./runner.js";
import { saveFiles } from "./save-files.js";

type Flags = Partial<Record<string, string>>;
type Line = { sku: string; quantity: number };

export function addSupplierCommands(program: Command, run: Run): void {
  const supplier = program.command("supplier").description("browse, ask and order by hand at a fulfiller that sells");

  reporting(supplier, "catalog <fulfiller> [search]", "list or search its articles")
    .option("--category <id>", "only those of this category")
    .option("--categories", "list the categories instead")
    .option("--page <number>", "the page, from 0")
    .option("--limit <count>", "articles per page (default: 100)")
    .option("--language <code>", "such as de_AT (default: the fulfiller's setting)")
    .action((slug: string, search: string | undefined, flags: Flags, command: Command) =>
      run(command, async (api) => {
        const { category, page, limit, language } = flags;
        const query = queryString({ search, category, page, limit, language });
        const catalog = await api.call<Catalog>("GET", route`/fulfillers/${slug}/catalog` + query);
        return { json: catalog, lines: flags.categories ? categoryLines(catalog) : articleLines(catalog) };
      }),
    );

  withBasket(reporting(supplier, "quote <fulfiller>", "ask for a quote, and see how it differs"))
    .option("--pdf <directory>", "save the quote's PDF there")
    .action((slug: string, lines: Line[], flags: Flags, command: Command) =>
      run(command, async (api) => {
        const body = { ...basketOf(lines, flags), pdf: flags.pdf !== undefined };
        const answer = await api.call<QuoteView>("POST", route`/fulfillers/${slug}/quotes`, body);
        const saved = body.pdf ? (await saveFiles(answer, flags.pdf)).lines : [];
        return { json: answer, lines: [...quoteLines(answer.quote), "", ...verdictLines(answer.quote), ...saved] };
      }),
    );

  withBasket(reporting(supplier, "order <fulfiller>", "order, if a fresh quote matches or has the accepted terms"))
    .option("--accept <terms>", "accept the differences of the quote with these terms")
    .option("--key <key>", "the key of an earlier try whose outcome is unknown")
    .action((slug: string, lines: Line[], flags: Flags, command: Command) =>
      run(command, async (api) => {
        const [basket, key] = [basketOf(lines, flags), flags.key ?? randomUUID()];
        // Whatever fails here has ordered nothing. That cannot be said once the order is on its way to the gateway.
        const { quote } = await api.call<QuoteView>("POST", route`/fulfillers/${slug}/quotes`, basket);
        const order = await api
          .call<SupplierOrderView>("POST", route`/fulfillers/${slug}/orders`, {
            ...basket,
            key,
            acceptTerms: flags.accept,
          })
          .catch((error: Error) => {
            throw new Error(`${error.message} The order may have gone out, so ask the supplier. ${repeatHint(key)}`);
          });
        const shown = order.terms && order.terms !== quote.terms ? [] : [...quoteLines(quote), ""];
        return { json: order, lines: [...shown, ...outcomeLines(order)], failed: order.status !== "accepted" };
      }),
    );

  reporting(supplier, "status <fulfiller> <reference>", "ask what has become of an order").action(
    (slug: string, reference: string, _flags: object, command: Command) =>
      run(command, async (api) => {
        const path = route`/fulfillers/${slug}/order-status` + queryString({ reference });
        const status = await api.call<OrderStatus>("GET", path);
        const parcels = status.parcels.map(({ carrier, trackingNumber, trackingUrl }) => [
          "Parcel",
          [carrier, trackingNumber, trackingUrl].filter(Boolean).join(" "),
        ]);
        return { json: status, lines: table([["Order", status.id], ["State", status.state], ...parcels]) };
      }),
  );
}

function withBasket(command: Command): Command {
  command.argument("<SKU=quantity...>", "the goods, by your SKU or the supplier's id", collectLine);
  for (const [name, { description }] of Object.entries(contactSchema.shape))
    command.option(`--${name} <text>`, `recipient: ${description}`);
  return command;
}

/** A SKU may hold an equals sign. */
function collectLine(argument: string, earlier: Line[] = []): Line[] {
  const [, sku, quantity] = /^(.+)=(\d+)$/.exec(argument) ?? [];
  if (!sku) throw new InvalidArgumentError("Write it as SKU=quantity, with a whole number.");
  return [...earlier, { sku, quantity: Number(quantity) }];
}

function basketOf(lines: Line[], flags: Flags): object {
  return { lines, recipient: Object.fromEntries(Object.keys(contactSchema.shape).map((name) => [name, flags[name]])) };
}

function categoryLines({ categories }: Catalog): string[] {
  const rows = categories.map(({ id, name, parent }) => [id, name, parent]);
  return rows.length > 0 ? table([["ID", "NAME", "PARENT"], ...rows]) : ["There are none."];
}

function articleLines({ items, currency, next }: Catalog): string[] {
  if (items.length === 0) return ["There are none."];
  const rows = items.map(({ id, sku, name, price, stock }) => [id, sku, name, price, stock]);
  const more = next === null ? [] : [`There may be more. Add --page ${next} for the next page.`];
  return [...table([["ID", "SKU", "NAME", `NET ${currency ?? ""}`, "STOCK"], ...rows]), ...more];
}

function quoteLines({ lines, net, gross, currency }: Quote): string[] {
  const rows = lines.map(({ product, name, quantity, unitNet, taxRate }) => [
    product,
    name,
    quantity,
    unitNet,
    taxRate,
  ]);
  const total = `Total: ${[net, currency, "net"].filter(Boolean).join(" ")}${gross ? `, ${gross} gross` : ""}.`;
  return [...table([["PRODUCT", "NAME", "QUANTITY", "NET EACH", "TAX %"], ...rows]), total];
}

function verdictLines({ differences, terms }: Quote): string[] {
  return differences.length > 0 ? [...differences, acceptHint(terms)] : ["The quote matches."];
}

function outcomeLines({ status, reference, reason, terms, key }: SupplierOrderView): string[] {
  if (status === "accepted") return [`Ordered. Its reference is ${reference}`];
  if (status === "unknown") return [reason ?? "", repeatHint(key)];
  return ["Nothing was ordered now.", reason ?? "", ...(terms ? [acceptHint(terms)] : [])];
}

function acceptHint(terms: string): string {
  return `To order it as quoted, use --accept ${terms}`;
}

function repeatHint(key: string): string {
  return `If you repeat it, add --key ${key}`;
}
