import { type Context, Hono } from "hono";
import type { FC } from "hono/jsx";
import { type Creation, newShipmentSchema } from "../../../fulfillers/inbound.js";
import { explain, isExplained, parseInput, RequestError } from "../../../sync/errors.js";
import { withInbound } from "../../api/inbound-operations.js";
import { HTTP_STATUSES } from "../../context.js";
import { Control } from "../forms/controls.js";
import { render } from "../layout.js";
import { Form, Notice } from "../parts.js";
import { useView } from "../view.js";
import { shipmentPage } from "./inbound-shipment.js";
import type { FulfillerEnv } from "./view.js";

/** Lazy, as a SKU may hold spaces. Tabs and semicolons are what a spreadsheet gives. */
const LINE = /^(.{1,255}?)[ \t;=]{1,20}(\d{1,7})(?:[ \t;:]{1,20}([a-z]{1,50}))?$/i;

export function newShipmentPages(): Hono<FulfillerEnv> {
  return new Hono<FulfillerEnv>()
    .get("/", (c) => withInbound(c.var.fulfiller, () => formPage(c, { reference: "", items: "" })))
    .post("/", async (c) => {
      const { form, fulfiller, view } = c.var;
      const entered = { reference: form.get("reference") ?? "", items: form.get("items") ?? "" };
      const readLine = (line: string): object => {
        const [, sku, quantity, condition] = LINE.exec(line) ?? [];
        if (sku && Number(quantity) > 0) return { sku, quantity: Number(quantity), condition };
        const problem = view.t('The line "{line}" needs a SKU and a whole quantity above 0.', { line });
        throw new RequestError("invalid", problem, new Map([["items", problem]]));
      };
      try {
        const lines = entered.items.split("\n").flatMap((line) => line.trim() || []);
        const input = parseInput(newShipmentSchema, { ...entered, items: lines.map(readLine) });
        const creation = await withInbound(fulfiller, (inbound) => inbound.create(input));
        return await shipmentPage(c, creation.shipment, <Outcome {...creation} />);
      } catch (error) {
        // The form stays filled after any failure, as the remedy is to send the same reference again.
        if (!isExplained(error)) throw error;
        return formPage(c, entered, error);
      }
    });
}

function formPage(
  c: Context<FulfillerEnv>,
  entered: { reference: string; items: string },
  error?: unknown,
): Promise<Response> {
  const { t, message } = c.var.view;
  const refusal = error instanceof RequestError ? error : undefined;
  const [onReference, onItems] = ["reference", "items"].map((name) => refusal?.fields.get(name));
  return render(
    c,
    {
      title: t("New inbound shipment"),
      narrow: true,
      status: refusal ? HTTP_STATUSES[refusal.code] : error ? 502 : 200,
    },
    <Form class="card stack">
      {error !== undefined && (
        <Notice tone="bad">{onReference || onItems ? t("Check the marked fields.") : message(explain(error))}</Notice>
      )}
      <Control
        field={{}}
        path="reference"
        label={t("Reference")}
        help={t("Your own name for it. One reference never makes two shipments.")}
        value={entered.reference}
        error={onReference}
        required
      />
      <Control
        field={{ format: "multiline" }}
        path="items"
        label={t("Items")}
        help={t("One per line: the SKU and the quantity, such as MUG 5. A condition other than New may follow.")}
        value={entered.items}
        error={onItems}
        required
      />
      <p>
        {t(
          "The warehouse gets each product's GTIN, sizes, weight and customs data from Xentral, and takes no later corrections.",
        )}
      </p>
      <div>
        <button type="submit" class="primary">
          {t("Announce it to the warehouse")}
        </button>
      </div>
    </Form>,
  );
}

const Outcome: FC<Creation> = ({ isNew, products }) => {
  const { t } = useView();
  const notes = products.flatMap(({ sku, kept, omitted }) => [
    ...(kept?.map((entry) => t("{sku}: the warehouse kept {kept} as {field}, not {sent}.", { sku, ...entry })) ?? [
      t("{sku}: the warehouse did not say what it kept.", { sku }),
    ]),
    ...(omitted.length > 0
      ? [t("{sku}: Xentral has nothing fit for {fields}.", { sku, fields: omitted.join(", ") })]
      : []),
  ]);
  return (
    <>
      <Notice tone="good">{t(isNew ? "It is announced." : "It was there already, so nothing was sent.")}</Notice>
      {notes.length > 0 && (
        <Notice tone="warn">
          {notes.map((note) => (
            <div>{note}</div>
          ))}
        </Notice>
      )}
    </>
  );
};
