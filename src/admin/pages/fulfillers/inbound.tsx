import { Hono } from "hono";
import { parseInput } from "../../../sync/errors.js";
import { shipmentPageSchema, withInbound } from "../../api/inbound-operations.js";
import type { AdminContext } from "../../context.js";
import { render } from "../layout.js";
import { Filters, PAGE_SIZE, Pager, Time } from "../parts.js";
import { Table } from "../table.js";
import { newShipmentPages } from "./inbound-form.js";
import { ShipmentStatus, STATUSES, shipmentPages, shipmentPath } from "./inbound-shipment.js";
import { type FulfillerEnv, fulfillerPath } from "./view.js";

/** The shipments that bring stock to a fulfiller, as its warehouse has them. */
export function inboundPages(_admin: AdminContext): Hono<FulfillerEnv> {
  return new Hono<FulfillerEnv>()
    .get("/", async (c) => {
      const { fulfiller, timeZone, view } = c.var;
      const { t } = view;
      const { before, ...filter } = parseInput(shipmentPageSchema, c.req.query());
      const { items, next } = await withInbound(fulfiller, (inbound) =>
        inbound.list(filter, { limit: PAGE_SIZE, cursor: before }),
      );
      const filters = STATUSES.map(([status]): [string, Record<string, string>] => [t(status), { status }]);
      return render(
        c,
        { title: t("Inbound shipments") },
        <>
          <div class="row apart">
            <Filters choices={[[t("All"), {}], ...filters]} />
            <a class="button primary" href={fulfillerPath(fulfiller, "/inbound/new")}>
              {t("New inbound shipment")}
            </a>
          </div>
          <Table
            rows={items}
            empty={t("There is no inbound shipment here.")}
            columns={[
              {
                label: t("Reference"),
                cell: (row) => <a href={shipmentPath(fulfiller, row)}>{row.reference ?? row.code ?? row.id}</a>,
              },
              { label: t("Warehouse's code"), cell: ({ code }) => code ?? "–" },
              { label: t("Country"), cell: ({ country }) => country ?? "–" },
              { label: t("Created"), cell: ({ createdAt: at }) => (at ? <Time at={at} timeZone={timeZone} /> : "–") },
              {
                label: t("Status"),
                kind: "wide",
                cell: (row) => (
                  <>
                    <ShipmentStatus {...row} /> <small class="help">{row.refusal.join(" ")}</small>
                  </>
                ),
              },
            ]}
          />
          <Pager parameter="before" next={next} />
        </>,
      );
    })
    .route("/new", newShipmentPages())
    .route("/:id", shipmentPages());
}
