import type { Command } from "commander";
import type { ShopView } from "../admin/api/shop-views.js";
import { labelOf } from "../language/labels.js";
import type { StockReport } from "../xentral-api/stock/stock-report.js";
import { type AdminClient, route } from "./admin-client.js";
import { table } from "./output.js";
import { type Run, reporting } from "./runner.js";

export function addStockCommand(program: Command, run: Run): void {
  reporting(program, "stock <sku>", "show a product's stock in a linked Xentral")
    .option("--shop <shop>", "whose link to use, if several shops have one")
    .action((sku: string, flags: { shop?: string }, command: Command) =>
      run(command, async (api) => {
        const slug = flags.shop ?? (await onlyLinkedShop(api));
        const report = await api.call<StockReport>("GET", route`/shops/${slug}/xentral-stock/${sku}`);
        return { json: report, lines: describeStock(report, slug) };
      }),
    );
}

async function onlyLinkedShop(api: AdminClient): Promise<string> {
  const slugs = (await api.call<ShopView[]>("GET", "/shops")).flatMap(({ slug, xentral }) => (xentral ? slug : []));
  if (slugs[0] && slugs.length === 1) return slugs[0];
  throw new Error(
    slugs.length > 0 ? `Choose one with --shop: ${slugs.join(", ")}.` : "No shop is linked to Xentral's REST API.",
  );
}

function describeStock(report: StockReport, slug: string): string[] {
  const section = (head: string[], rows: (string | number | null)[][]): string[] =>
    rows.length > 0 ? ["", ...table([head, ...rows])] : [];
  const totals = Object.entries(report.totals).flatMap(([name, value]) =>
    value === null ? [] : [[labelOf(name), value]],
  );
  return [
    `${report.sku}  ${report.name}`,
    "",
    ...table([...totals, [`For ${slug}`, report.forShop]]),
    ...section(
      ["SALES CHANNEL", "PSEUDO", "CORRECTION"],
      report.salesChannels.map(({ id, pseudo, correction }) => [id, pseudo, correction]),
    ),
    ...section(
      ["WAREHOUSE", "PHYSICAL"],
      report.warehouses.map(({ name, physical }) => [name, physical]),
    ),
    ...section(
      ["WAREHOUSE", "LOCATION", "QUANTITY", "BATCH", "BEST BEFORE", "SERIAL NUMBERS"],
      report.locations.flatMap(({ warehouse, name, quantity, batches }) => [
        [warehouse, name, quantity],
        ...batches.map((batch) => [
          "",
          "of which",
          batch.quantity,
          batch.batch,
          batch.bestBefore,
          batch.serialNumbers.join(", "),
        ]),
      ]),
    ),
    ...section(
      ["RESERVED", "FOR", "CUSTOMER"],
      report.reservations.map(({ quantity, reason, customer }) => [quantity, reason, customer]),
    ),
    ...report.gaps.flatMap((gap) => ["", `Incomplete: ${gap}`]),
  ];
}
