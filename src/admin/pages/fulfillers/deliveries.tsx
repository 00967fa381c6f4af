import { type Context, Hono } from "hono";
import type { FC } from "hono/jsx";
import { fulfillerStatus, type ShownDelivery } from "../../../dispatch/status.js";
import { reviveMessages } from "../../../store/outbox-rows.js";
import { DELIVERY_STATES } from "../../../store/schema.js";
import { parseInput } from "../../../sync/errors.js";
import type { ConnectionCheck } from "../../connection-check.js";
import { checkFulfiller } from "../../connection-check.js";
import type { AdminContext } from "../../context.js";
import { deliveryFilterSchema, loadDeliveries } from "../../deliveries.js";
import { confirm, render } from "../layout.js";
import { Badge, CheckResult, Filters, Form, PAGE_SIZE, Pager, Time } from "../parts.js";
import { Table } from "../table.js";
import { useView } from "../view.js";
import { FulfillerCard, STATES } from "./card.js";
import { type FulfillerEnv, fulfillerPath } from "./view.js";

/** How a fulfiller is doing, with its deliveries. */
export function deliveryListPages({ sync }: AdminContext): Hono<FulfillerEnv> {
  async function page(c: Context<FulfillerEnv>, check?: ConnectionCheck): Promise<Response> {
    const { fulfiller, timeZone, view } = c.var;
    const { t } = view;
    const status = await fulfillerStatus(sync, fulfiller);
    const { items, next } = await loadDeliveries(sync, fulfiller, {
      ...parseInput(deliveryFilterSchema, c.req.query()),
      limit: PAGE_SIZE,
    });
    const filters = DELIVERY_STATES.map((state): [string, Record<string, string>] => [t(STATES[state][1]), { state }]);
    return render(
      c,
      { title: t("Status"), address: fulfillerPath(fulfiller) + view.url.search },
      <>
        {check && <CheckResult check={check} of="fulfiller" />}
        <FulfillerCard fulfiller={fulfiller} status={status} />
        <Form class="row">
          <button type="submit">{t("Test the connection")}</button>
          {status.failure && (
            <button type="submit" formaction={fulfillerPath(fulfiller, "/retry")}>
              {t("Retry all now")}
            </button>
          )}
        </Form>
        {(await fulfiller.connection()).handOver && (
          <>
            <Filters choices={[[t("All"), {}], ...filters]} />
            <Table
              rows={items}
              empty={t("There is no delivery note here.")}
              columns={[
                {
                  label: t("Delivery note"),
                  cell: ({ id, number }) => <a href={fulfillerPath(fulfiller, `/deliveries/${id}`)}>{number}</a>,
                },
                { label: t("Order"), cell: ({ shopOrderNumber }) => shopOrderNumber ?? "–" },
                { label: t("Changed"), cell: ({ updatedAt }) => <Time at={updatedAt} timeZone={timeZone} /> },
                { label: t("Result"), kind: "wide", cell: (row) => <DeliveryResult {...row} /> },
              ]}
            />
            <Pager parameter="before" next={next} />
          </>
        )}
      </>,
    );
  }

  return new Hono<FulfillerEnv>()
    .get("/", (c) => page(c))
    .post("/", async (c) => page(c, await checkFulfiller(sync, c.var.fulfiller)))
    .post("/retry", async (c) => {
      await reviveMessages(sync.db, { fulfillerId: c.var.fulfiller.id }, sync.clock());
      return confirm(c, fulfillerPath(c.var.fulfiller), "retried");
    });
}

export const DeliveryResult: FC<ShownDelivery> = ({ state, reason, message: entry }) => {
  const { t, message } = useView();
  const [tone, label] = STATES[state];
  const notes = [
    reason && message(reason),
    entry?.kind === "tracking" && t("Xentral does not have the parcels yet."),
    entry?.lastError && message(entry.lastError),
  ];
  return (
    <>
      <Badge tone={entry?.lastError ? "warn" : tone}>{t(label)}</Badge>{" "}
      <small class="help">{notes.filter(Boolean).join(" ")}</small>
    </>
  );
};
