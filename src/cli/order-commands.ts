import { type Command, Option } from "commander";
import type { OrderDetailView, OrderView } from "../admin/api/order-operations.js";
import type { Page } from "../admin/paging.js";
import { ORDER_STATES } from "../store/schema.js";
import { type Json, queryString, route } from "./admin-client.js";
import { outboxTable } from "./outbox-commands.js";
import { morePages, table, time } from "./output.js";
import { type PageFlags, paged, type Run, reporting } from "./runner.js";

export function addOrderCommands(program: Command, run: Run): void {
  const orders = program.command("orders").description("see orders and send them again");

  paged(reporting(orders, "list <shop>", "list a shop's orders, the latest first"))
    .addOption(new Option("--state <state>", "only orders in this state").choices(ORDER_STATES))
    .action((slug: string, { state, limit, before }: PageFlags & { state?: string }, command: Command) =>
      run(command, async (api) => {
        const path = route`/shops/${slug}/orders` + queryString({ state, limit, before });
        const page = await api.call<Page<OrderView, number>>("GET", path);
        const head = ["NUMBER", "PLACED", "TOTAL", "STATE", "REMARK"];
        const rows = page.items.map((order) => [
          order.number,
          time(order.placedAt),
          total(order),
          order.state,
          remark(order),
        ]);
        return {
          json: page,
          lines: rows.length > 0 ? [...table([head, ...rows]), ...morePages(page.next)] : ["No orders."],
        };
      }),
    );

  reporting(orders, "show <shop> <number>", "show where an order stands, why, and its history").action(
    (slug: string, number: string, _flags: object, command: Command) =>
      run(command, async (api) => {
        const order = await api.call<OrderDetailView>("GET", route`/shops/${slug}/orders/${number}`);
        const summary = table([
          ["Order", `${order.number} (id ${order.id}, for the ERP ${order.reference})`],
          ["Placed", time(order.placedAt)],
          ["Total", total(order)],
          ["State", `${order.state}. ${remark(order)}`],
        ]);
        const history = order.history.map(({ at, type, detail }) => [time(at), type, detail]);
        const outbox = order.outbox.length > 0 ? ["", "Not yet in the shop", ...outboxTable(order.outbox, "  ")] : [];
        return { json: order, lines: [...summary, "", "History", ...table(history, "  "), ...outbox] };
      }),
  );

  reporting(orders, "resend <shop> <number>", "make Xentral import an order again, as the shop has it now").action(
    (slug: string, number: string, _flags: object, command: Command) =>
      run(command, async (api) => {
        const order = await api.call<OrderView>("POST", route`/shops/${slug}/orders/${number}/resend`);
        const outcome = `Xentral gets order ${order.number} as ${order.reference} at its next poll. ${remark(order)}`;
        return { json: order, lines: [outcome.trim()] };
      }),
  );
}

function total(order: Json<OrderView>): string {
  return order.total === null ? "" : `${order.total} ${order.currency}`;
}

function remark({ holds, reason }: Json<OrderView>): string {
  return reason ?? (holds.length > 0 ? `Held: ${holds.join(" ")}` : "");
}
