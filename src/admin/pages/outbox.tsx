import { Hono } from "hono";
import type { Child, FC } from "hono/jsx";
import { z } from "zod";
import type { Text } from "../../language/translator.js";
import { listMessages, type MessageSelection, type OutboxRow } from "../../store/outbox-rows.js";
import { OUTBOX_STATES } from "../../store/schema.js";
import type { SkuRow } from "../../store/sku-reports.js";
import { parseInput } from "../../sync/errors.js";
import { discardMessages, retryMessages } from "../../sync/outbox.js";
import type { Shop } from "../../sync/shop.js";
import type { AdminContext } from "../context.js";
import { beforeSchema, messageSelectionSchema } from "../inputs.js";
import { loadPage } from "../paging.js";
import { resultOf, type SkuResult } from "../sku-results.js";
import { confirm, render } from "./layout.js";
import { Badge, Confirmed, Filters, Form, PAGE_SIZE, Pager, Time, type Tone } from "./parts.js";
import { Table } from "./table.js";
import { ownUrl, type ShopEnv, shopPath, useView, withQuery } from "./view.js";

export const KIND_LABELS: Readonly<Record<OutboxRow["kind"], Text>> = {
  handover: "Handover",
  tracking: "Tracking",
  acknowledgement: "Receipt",
  payment: "Payment",
  shipment: "Shipment",
  cancellation: "Cancellation",
  article: "Article",
  stock: "Stock",
  links: "Cross-selling",
};

const RESULTS: Readonly<Record<SkuResult, [Tone, Text]>> = {
  delivered: ["good", "In the shop"],
  queued: ["plain", "Queued"],
  retrying: ["warn", "Trying again"],
  "unknown-sku": ["warn", "Unknown SKU"],
  failed: ["bad", "Refused"],
  paused: ["plain", "Switched off"],
  discarded: ["plain", "Discarded"],
};

const filterSchema = beforeSchema.extend({ state: z.enum(OUTBOX_STATES).optional() });

export function outboxPages({ sync }: AdminContext): Hono<ShopEnv> {
  return new Hono<ShopEnv>()
    .get("/", async (c) => {
      const { shop, view } = c.var;
      const { t } = view;
      const { state, before } = parseInput(filterSchema, c.req.query());
      const { items, next } = await loadPage(
        PAGE_SIZE,
        (limit) => listMessages(sync.db, { shopId: shop.id, state }, { before, limit }),
        (row) => row.id,
      );
      return render(
        c,
        { title: t("Outbox") },
        <>
          <p>
            {t(
              "What Xentral has reported and the shop does not have yet. It is tried again by itself, unless the shop refused it.",
            )}
          </p>
          <Filters
            choices={[
              [t("All"), {}],
              [t("Refused"), { state: "failed" }],
              [t("Switched off"), { state: "paused" }],
            ]}
          />
          <MessageTable shop={shop} messages={items} />
          <Pager parameter="before" next={next} />
          {items.length > 0 && <BulkActions shop={shop} selection={{ state }} discardable={state !== undefined} />}
        </>,
      );
    })
    .post("/:action{retry|discard}", async (c) => {
      const { shop, form, view } = c.var;
      const selection = parseInput(messageSelectionSchema, {
        id: form.get("id") ?? undefined,
        kinds: form.has("kind") ? form.getAll("kind") : undefined,
        state: form.get("state") ?? undefined,
        unknownSku: form.has("unknownSku") || undefined,
      });
      const retry = c.req.param("action") === "retry";
      await (retry ? retryMessages : discardMessages)(sync, shop, selection);
      return confirm(c, ownUrl(form.get("back"), view.url), retry ? "retried" : "discarded");
    });
}

export const Result: FC<Pick<SkuRow, "message" | "discarded">> = (row) => {
  const { t, message } = useView();
  const [tone, label] = RESULTS[resultOf(row)];
  const cause = row.message?.state !== "paused" && row.message?.lastError;
  return (
    <>
      <Badge tone={tone}>{t(label)}</Badge> {cause && <small class="help">{message(cause)}</small>}
    </>
  );
};

export const MessageTable: FC<{ shop: Shop; messages: OutboxRow[] }> = ({ shop, messages }) => {
  const { t } = useView();
  const subject = ({ orderId, key }: OutboxRow): Child =>
    orderId ? <a href={shopPath(shop, `/orders/${orderId}`)}>{key.replace(/\/[0-9a-f]{8}$/, "")}</a> : key;
  return (
    <Table
      rows={messages}
      empty={t("Nothing is waiting here.")}
      columns={[
        { label: t("What"), cell: ({ kind }) => t(KIND_LABELS[kind]) },
        { label: t("For"), cell: subject },
        { label: t("From Xentral"), cell: ({ createdAt }) => <Time at={createdAt} timeZone={shop.options.timeZone} /> },
        { label: t("Result"), kind: "wide", cell: (row) => <Result message={row} discarded={false} /> },
        { label: t("Actions"), cell: (row) => <MessageActions shop={shop} message={row} /> },
      ]}
    />
  );
};

const Selected: FC<{ selection: MessageSelection }> = ({ selection: { id, kinds = [], state, unknownSku } }) => {
  const fields = [
    ["id", id],
    ["state", state],
    ["unknownSku", unknownSku],
    ...kinds.map((kind) => ["kind", kind]),
    ["back", withQuery(useView().url, {})],
  ];
  return (
    <>{fields.map(([name, value]) => value && <input type="hidden" name={String(name)} value={String(value)} />)}</>
  );
};

export const MessageActions: FC<{ shop: Shop; message: OutboxRow }> = ({ shop, message }) => {
  const { t } = useView();
  return (
    <Form action={shopPath(shop, "/outbox/retry")} class="actions">
      <Selected selection={{ id: message.id }} />
      {message.state !== "paused" && <button type="submit">{t("Retry")}</button>}
      <button
        type="submit"
        formaction={shopPath(shop, "/outbox/discard")}
        data-confirm={t("The shop will never get this. Discard it?")}
      >
        {t("Discard")}
      </button>
    </Form>
  );
};

export const BulkActions: FC<{ shop: Shop; selection: MessageSelection; discardable: boolean }> = ({
  shop,
  selection,
  discardable,
}) => {
  const { t } = useView();
  return (
    <>
      {selection.state !== "paused" && (
        <Form action={shopPath(shop, "/outbox/retry")}>
          <Selected selection={selection} />
          <button type="submit">{t("Retry all now")}</button>
        </Form>
      )}
      {discardable && (
        <Confirmed
          label={t("Discard all of these")}
          warning={t("The shop will never get them. This includes those on other pages.")}
          action={shopPath(shop, "/outbox/discard")}
        >
          <Selected selection={selection} />
          <button type="submit" class="danger">
            {t("Discard them now")}
          </button>
        </Confirmed>
      )}
    </>
  );
};
