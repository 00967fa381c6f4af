import { type Context, Hono } from "hono";
import type { Child, FC } from "hono/jsx";
import { type DECISIONS, decide, decisionSchema } from "../../../dispatch/decisions.js";
import { FOR_A_PERSON } from "../../../dispatch/deliveries.js";
import { documentsOf } from "../../../dispatch/documents.js";
import { type ShownDelivery, withMessages } from "../../../dispatch/status.js";
import type { Text } from "../../../language/translator.js";
import { lockDeliveries } from "../../../store/delivery-rows.js";
import { parseInput, RequestError } from "../../../sync/errors.js";
import type { AdminContext } from "../../context.js";
import { Control } from "../forms/controls.js";
import { confirm, render } from "../layout.js";
import { Confirmed, Facts, Time } from "../parts.js";
import { useView } from "../view.js";
import { DeliveryResult } from "./deliveries.js";
import { type FulfillerEnv, fulfillerPath } from "./view.js";

const CHOICES: Readonly<Record<(typeof DECISIONS)[number], [label: Text, warning: Text]>> = {
  "hand-over": [
    "Hand it over again",
    "This accepts what the fulfiller has offered. If it has the delivery already, it may ship it twice.",
  ],
  confirm: ["The fulfiller has it", "It is then followed like any other."],
  close: ["Close it", "The gateway does nothing more for it, and the fulfiller is not told."],
};

/** One delivery, with its documents and what a person can decide. */
export function deliveryPages({ sync }: AdminContext): Hono<FulfillerEnv> {
  async function load(c: Context<FulfillerEnv>): Promise<ShownDelivery & { address: string }> {
    const { fulfiller } = c.var;
    const [row] = await withMessages(
      sync,
      fulfiller.id,
      await lockDeliveries(sync.db, fulfiller.id, "id", Number(c.req.param("id"))),
    );
    if (!row) throw new RequestError("not-found", "There is no such page.");
    return { ...row, address: fulfillerPath(fulfiller, `/deliveries/${row.id}`) };
  }

  return new Hono<FulfillerEnv>()
    .get("/", async (c) => {
      const { t } = c.var.view;
      const row = await load(c);
      const help = t("What to follow it by, such as a vendor's status URL.");
      return render(
        c,
        { title: `${t("Delivery note")} ${row.number}`, narrow: true },
        <>
          <section class="card stack">
            <div>
              <DeliveryResult {...row} />
            </div>
            <Facts
              facts={[
                [t("Order number"), row.shopOrderNumber],
                [t("Changed"), <Time at={row.updatedAt} timeZone={c.var.timeZone} exact />],
                [t("Reference"), row.reference],
                [t("Tracking"), row.parcels.map(({ trackingNumber }) => trackingNumber).join(", ")],
              ]}
            />
            <a href={`${row.address}/documents`}>{t("The PDF and any labels")}</a>
          </section>
          {FOR_A_PERSON.includes(row.state) && (
            <>
              <Choice row={row} decision="hand-over" />
              <Choice row={row} decision="confirm">
                <Control
                  field={{}}
                  path="reference"
                  label={t("Reference")}
                  help={help}
                  value={row.reference}
                  optional
                />
              </Choice>
            </>
          )}
          {(row.message || !["shipped", "closed"].includes(row.state)) && <Choice row={row} decision="close" />}
        </>,
      );
    })
    .post("/", async (c) => {
      const { form } = c.var;
      const row = await load(c);
      const input = {
        decision: form.get("decision"),
        version: form.get("version") ?? 0,
        reference: form.get("reference") || undefined,
      };
      await decide(sync, row, parseInput(decisionSchema, input));
      return confirm(c, row.address, "saved");
    })
    .get("/documents", async (c) => {
      const row = await load(c);
      const documents = await documentsOf(c.var.fulfiller, row);
      const wanted = documents.find(({ filename }) => filename === c.req.query("file"));
      if (wanted) {
        const headers = {
          "content-type": "application/octet-stream",
          "content-disposition": `attachment; filename="${wanted.filename}"`,
        };
        return c.body(new Uint8Array(wanted.content), 200, headers);
      }
      return render(
        c,
        { title: c.var.view.t("The PDF and any labels"), narrow: true },
        <div class="card stack">
          {documents.map(({ filename }) => (
            <a href={`${row.address}/documents?file=${filename}`}>{filename}</a>
          ))}
        </div>,
      );
    });
}

const Choice: FC<{ row: { address: string; version: number }; decision: keyof typeof CHOICES; children?: Child }> = ({
  row,
  decision,
  children,
}) => {
  const { t } = useView();
  const [label, warning] = CHOICES[decision];
  return (
    <Confirmed label={t(label)} warning={t(warning)} action={row.address}>
      <input type="hidden" name="version" value={row.version} />
      {children}
      <button type="submit" name="decision" value={decision} class={decision === "close" ? "danger" : "primary"}>
        {t("Do it now")}
      </button>
    </Confirmed>
  );
};
