import { type Context, Hono } from "hono";
import type { Child, FC } from "hono/jsx";
import type { Fulfiller } from "../../../dispatch/fulfiller.js";
import type { InboundShipment } from "../../../fulfillers/inbound.js";
import type { Text } from "../../../language/translator.js";
import { withInbound } from "../../api/inbound-operations.js";
import { render } from "../layout.js";
import { Badge, Facts, Notice, Time, type Tone } from "../parts.js";
import { Table } from "../table.js";
import { useView } from "../view.js";
import { type FulfillerEnv, fulfillerPath } from "./view.js";

/** Any other status is shown as the warehouse spells it. */
export const STATUSES: readonly [Text, Tone][] = [
  ["Created", "plain"],
  ["Accepted", "good"],
  ["Refused", "bad"],
];

export function shipmentPath(fulfiller: Fulfiller, { id }: InboundShipment): string {
  return fulfillerPath(fulfiller, `/inbound/${encodeURIComponent(id)}`);
}

export const ShipmentStatus: FC<InboundShipment> = ({ status }) => {
  const { t } = useView();
  const [label, tone = "plain"] = STATUSES.find(([known]) => known === status) ?? [];
  return <Badge tone={tone}>{label ? t(label) : status}</Badge>;
};

export function shipmentPages(): Hono<FulfillerEnv> {
  return new Hono<FulfillerEnv>()
    .get("/", async (c) =>
      shipmentPage(c, await withInbound(c.var.fulfiller, (inbound) => inbound.show(c.req.param("id") ?? ""))),
    )
    .get("/pdf", async (c) => {
      const note = await withInbound(c.var.fulfiller, (inbound) => inbound.deliveryNote(c.req.param("id") ?? ""));
      return c.body(new Uint8Array(note.content), 200, {
        "content-type": "application/pdf",
        "content-disposition": `attachment; filename="${note.filename}"`,
      });
    });
}

export function shipmentPage(c: Context<FulfillerEnv>, shipment: InboundShipment, top?: Child): Promise<Response> {
  const { fulfiller, timeZone, view } = c.var;
  const { t, number } = view;
  const { reference, code, id, isRefused, refusal, hasDeliveryNote, items } = shipment;
  const address = shipmentPath(fulfiller, shipment);
  const when = (at: Date | null): Child => at && <Time at={at} timeZone={timeZone} exact />;
  const figure = (value: number | null): string => (value === null ? "–" : number(value));
  return render(
    c,
    { title: `${t("Inbound shipment")} ${reference ?? code ?? id}`, address },
    <>
      {top}
      {(isRefused || refusal.length > 0) && (
        <Notice tone={isRefused ? "bad" : "warn"}>
          {isRefused && <strong>{t("The warehouse has refused it. Another try needs a new reference.")}</strong>}
          {refusal.map((reason) => (
            <div>{reason}</div>
          ))}
        </Notice>
      )}
      <section class="card stack">
        <Facts
          facts={[
            [t("Status"), <ShipmentStatus {...shipment} />],
            [t("Warehouse's code"), code],
            [t("Country"), shipment.country],
            [t("Created"), when(shipment.createdAt)],
            [t("Changed"), when(shipment.updatedAt)],
            [t("Received"), when(shipment.receivedAt)],
          ]}
        />
        {!isRefused &&
          (hasDeliveryNote === false ? (
            <p class="muted">{t("The delivery note comes once the warehouse has accepted it.")}</p>
          ) : (
            <a href={`${address}/pdf`}>{t("The delivery note, to print and send with the goods (PDF)")}</a>
          ))}
      </section>
      <Table
        rows={items ?? []}
        empty={t("The warehouse's answer names no items that can be read.")}
        columns={[
          { label: "GTIN", cell: ({ gtin }) => gtin ?? "–" },
          { label: "SKU", cell: ({ sku }) => sku ?? "–" },
          { label: t("Condition"), kind: "wide", cell: ({ condition }) => condition ?? "–" },
          { label: t("Announced"), kind: "figure", cell: ({ quantity }) => figure(quantity) },
          { label: t("Received"), kind: "figure", cell: ({ received }) => figure(received) },
          {
            label: t("Disputed"),
            kind: "figure",
            cell: ({ disputed }) => (disputed ? <Badge tone="warn">{figure(disputed)}</Badge> : figure(disputed)),
          },
        ]}
      />
    </>,
  );
}
