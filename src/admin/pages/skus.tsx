import { type Context, Hono } from "hono";
import type { Child, FC } from "hono/jsx";
import { inLanguage } from "../../commerce/article.js";
import type { Database } from "../../store/database.js";
import { listArticles, listStock, type SkuQuery, type SkuRow } from "../../store/sku-reports.js";
import { parseInput } from "../../sync/errors.js";
import { type ExportProgress, exportProgress } from "../../sync/shop-status.js";
import type { AdminContext } from "../context.js";
import { skuFilterSchema } from "../inputs.js";
import { loadPage } from "../paging.js";
import { render } from "./layout.js";
import { BulkActions, MessageActions, Result } from "./outbox.js";
import { Filters, PAGE_SIZE, Pager, Time } from "./parts.js";
import { type Column, Table } from "./table.js";
import { type ShopEnv, useView } from "./view.js";

interface SkuList<Row> {
  kind: "stock" | "article";
  title: string;
  empty: string;
  load(db: Database, shopId: number, query: SkuQuery): Promise<Row[]>;
  columns: Column<Row>[];
  top?: Child;
}

export function skuPages({ sync }: AdminContext): Hono<ShopEnv> {
  async function listPage<Row extends SkuRow>(c: Context<ShopEnv>, list: SkuList<Row>): Promise<Response> {
    const { shop, view } = c.var;
    const { t } = view;
    const query = parseInput(skuFilterSchema, c.req.query());
    const { filter, search } = query;
    const { items, next } = await loadPage(
      PAGE_SIZE,
      (limit) => list.load(sync.db, shop.id, { ...query, limit }),
      (row) => row.sku,
    );
    const unknown: [string, Record<string, string>][] =
      list.kind === "stock" ? [[t("Unknown SKUs"), { filter: "unknown" }]] : [];
    const columns: Column<Row>[] = [
      { label: "SKU", cell: ({ sku }) => sku },
      ...list.columns,
      { label: t("From Xentral"), cell: ({ receivedAt }) => <Time at={receivedAt} timeZone={shop.options.timeZone} /> },
      {
        label: t("Result"),
        kind: "wide",
        cell: ({ message, discarded }) => <Result message={message} discarded={discarded} />,
      },
      { label: t("Actions"), cell: ({ message }) => message && <MessageActions shop={shop} message={message} /> },
    ];
    return render(
      c,
      { title: list.title },
      <>
        {list.top}
        <div class="row apart">
          <Filters choices={[[t("All"), {}], [t("Not in the shop yet"), { filter: "undelivered" }], ...unknown]} />
          <form class="joined">
            {filter && <input type="hidden" name="filter" value={filter} />}
            <input type="search" name="search" value={search} aria-label="SKU" placeholder="SKU" />
            <button type="submit">{t("Search")}</button>
          </form>
        </div>
        <Table columns={columns} rows={items} empty={filter || search ? t("There are no such SKUs.") : list.empty} />
        <Pager parameter="after" next={next} />
        {filter && !search && items.length > 0 && (
          <BulkActions
            shop={shop}
            selection={{ kinds: [list.kind], unknownSku: filter === "unknown" }}
            discardable={filter === "unknown"}
          />
        )}
      </>,
    );
  }

  return new Hono<ShopEnv>()
    .get("/stock", (c) => {
      const { t, number } = c.var.view;
      return listPage(c, {
        kind: "stock",
        title: t("Stock"),
        empty: t("Xentral has sent no stock yet. Switch on stock sync in its articles."),
        load: listStock,
        columns: [
          { label: t("In Xentral"), kind: "figure", cell: ({ quantity }) => number(quantity) },
          {
            label: t("Last sent"),
            kind: "figure",
            cell: ({ deliveredQuantity }) => deliveredQuantity !== null && number(deliveredQuantity),
          },
        ],
      });
    })
    .get("/articles", async (c) => {
      const { t, language } = c.var.view;
      const progress = await exportProgress(sync, c.var.shop);
      return listPage(c, {
        kind: "article",
        title: t("Articles"),
        empty: t("Xentral has exported no articles yet."),
        load: listArticles,
        columns: [{ label: t("Name"), cell: ({ name }) => inLanguage(name, language) }],
        top: progress && <Progress {...progress} />,
      });
    });
}

const Progress: FC<ExportProgress> = ({ startedAt, received, delivered, troubled }) => {
  const { t, ago } = useView();
  return (
    <section class="card stack tight">
      <h2 id="export">{t("The export that began {when}", { when: ago(startedAt) })}</h2>
      <progress max={received} value={delivered} aria-labelledby="export" />
      <p>
        {t("In the shop: {delivered} of the {received} that Xentral has sent so far.", { delivered, received })}{" "}
        {troubled > 0 && t("With a problem: {count}.", { count: troubled })}
      </p>
    </section>
  );
};
