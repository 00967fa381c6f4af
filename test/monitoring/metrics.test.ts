import { expect, test } from "vitest";
import { useGateway } from "../support/gateway.js";
import { order } from "../support/orders.js";

const gateway = useGateway();

const scrape = (token) => fetch(`${gateway.gateway.url}/metrics`, { headers: { authorization: `Bearer ${token}` } });

test("metrics count each shop's orders, outbox and troubles, and the ERP's calls", async () => {
  const { erp, slug } = await gateway.addMemoryShop([
    order("1", { warnings: ["Odd."] }),
    order("2"),
    order("3", { lines: [] }),
  ]);
  await erp.count();
  await erp.stock("MUG", 1);
  await erp.call("madeup");
  await erp.call("auth", null, "wrong");
  const lines = (await (await scrape(gateway.gateway.adminToken)).text()).split("\n");
  expect(lines).toEqual(
    expect.arrayContaining([
      `shopimporter_orders{shop="${slug}",state="waiting"} 2`,
      `shopimporter_orders{shop="${slug}",state="held"} 1`,
      `shopimporter_orders{shop="${slug}",state="set-aside"} 1`,
      `shopimporter_outbox_entries{shop="${slug}",state="pending"} 1`,
      `shopimporter_trouble{shop="${slug}",kind="orders-set-aside"} 1`,
      `shopimporter_trouble{shop="${slug}",kind="erp-silent"} 0`,
      // 2026-03-01T10:00:00Z
      `shopimporter_oldest_waiting_order_timestamp_seconds{shop="${slug}"} 1772359200`,
      'shopimporter_erp_call_duration_seconds_count{action="sendlistlager",result="ok"} 1',
      'shopimporter_erp_call_duration_seconds_count{action="auth",result="failed"} 1',
    ]),
  );
  expect(lines.join()).not.toContain("madeup");
});

test("metrics need a token, and theirs opens nothing else", async () => {
  expect((await scrape("")).status).toBe(401);
  gateway.environment.METRICS_TOKEN = "for-prometheus";
  await gateway.restart();
  const api = await fetch(`${gateway.gateway.url}/api/shops`, { headers: { authorization: "Bearer for-prometheus" } });
  expect([(await scrape("for-prometheus")).status, api.status]).toEqual([200, 401]);
});
