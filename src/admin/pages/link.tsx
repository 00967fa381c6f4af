import type { FC } from "hono/jsx";
import type { Text } from "../../language/translator.js";
import type { LinkJobName } from "../../store/link-job-rows.js";
import { lowStockProducts } from "../../store/link-product-rows.js";
import type { Shop } from "../../sync/shop.js";
import { type LinkStatus, shopStatus } from "../../sync/shop-status.js";
import type { ConnectionCheck } from "../connection-check.js";
import { FreshSecrets } from "./fresh-secrets.js";
import { render } from "./layout.js";
import { CheckResult, Confirmed, Facts, PAGE_SIZE, Time } from "./parts.js";
import { Table } from "./table.js";
import { type PageContext, shopPath, useView } from "./view.js";

const JOB_LABELS: Readonly<Record<LinkJobName, Text>> = {
  orders: "Sending orders",
  notices: "Reading what webhooks name",
  changes: "Looking for changed orders",
  shipments: "Looking for shipments",
  "changed-stock": "Reading changed stock",
  webhook: "Registering the webhook",
  products: "Listing products",
  stock: "Reading all stock",
};

/** The state of a shop's link to Xentral's REST API. */
export async function linkPage(
  c: PageContext,
  shop: Shop,
  fresh?: { check?: ConnectionCheck; secrets?: Record<string, string> },
): Promise<Response> {
  const { t, number, admin } = c.var.view;
  const { timeZone } = shop.options;
  const { link, lastCallAt } = await shopStatus(admin.sync, shop);
  const limit = shop.xentral?.lowStock;
  const low = limit === undefined ? [] : await lowStockProducts(admin.sync.db, shop.id, limit);
  const address = shopPath(shop, "/xentral");
  return render(
    c,
    { title: t("Link to Xentral"), narrow: true, address },
    <>
      {fresh?.check && <CheckResult check={fresh.check} />}
      <FreshSecrets shop={shop} secrets={fresh?.secrets ?? {}} />
      <section class="card stack">
        <p>
          {t("The gateway calls Xentral's REST API. There is nothing to enter in Xentral.")}{" "}
          <a href={shopPath(shop, "/settings")}>{t("The shop's settings")}</a>
        </p>
        <Facts
          facts={[
            ["Xentral", shop.xentral?.url],
            [t("Last webhook"), <Time at={lastCallAt} timeZone={timeZone} />],
            [t("Products"), number(link?.products ?? 0)],
            [t("Stock not read yet"), link?.unread ? number(link.unread) : undefined],
            [t("Oldest stock figure"), link?.oldestReadAt && <Time at={link.oldestReadAt} timeZone={timeZone} />],
          ]}
        />
        <Jobs jobs={link?.jobs ?? []} timeZone={timeZone} />
      </section>
      {low.length > 0 && (
        <section class="card stack">
          <h2>{t("Low stock")}</h2>
          <p>{t("Products that are running low: {count}.", { count: low.length })}</p>
          <Table
            rows={low.slice(0, PAGE_SIZE)}
            columns={[
              { label: "SKU", kind: "wide", cell: ({ sku }) => sku },
              { label: t("Stock"), kind: "figure", cell: ({ quantity }) => number(quantity ?? 0) },
            ]}
          />
        </section>
      )}
      <Confirmed
        label={t("Remove the link")}
        warning={t(
          "Orders then wait for Xentral to fetch them. Shipments of orders that went through the link are no longer looked for.",
        )}
        action={`${address}/unlink`}
      >
        <button type="submit" class="danger">
          {t("Remove it now")}
        </button>
      </Confirmed>
    </>,
  );
}

const Jobs: FC<{ jobs: LinkStatus["jobs"]; timeZone: string }> = ({ jobs, timeZone }) => {
  const { t, message } = useView();
  return (
    <Table
      rows={jobs}
      columns={[
        {
          label: t("Task"),
          kind: "wide",
          cell: ({ name, error }) => (
            <>
              {t(JOB_LABELS[name])} {error && <p class="error">{message(error)}</p>}
            </>
          ),
        },
        { label: t("Last done"), cell: ({ doneAt }) => <Time at={doneAt} timeZone={timeZone} /> },
      ]}
    />
  );
};
