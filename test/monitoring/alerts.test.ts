import { json } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { HOUR, MINUTE } from "../../src/commerce/time.js";
import { ActionNeededError, TryAgainError } from "../../src/shops/contract.js";
import { serverUrl } from "../support/database.js";
import { useGateway } from "../support/gateway.js";
import { serve } from "../support/http-server.js";
import { order } from "../support/orders.js";

const gateway = useGateway();

async function webhook(settings = {}) {
  const hook = { status: 200, received: [] };
  const url = await serve(async (request, response) => {
    const alert = await json(request);
    if (hook.status === 200) hook.received.push(alert);
    response.writeHead(hook.status).end();
  });
  const defaults = { language: null, silentMinutes: null };
  await gateway.api("PATCH", "/alerts", { webhookUrl: `${url}/hooks/hook-secret`, ...defaults, ...settings });
  /** Lets time pass, and returns the alerts of one round. */
  hook.after = async (milliseconds = 0) => {
    gateway.clock.advance(milliseconds);
    await gateway.gateway.alerts.run();
    return hook.received.splice(0);
  };
  return hook;
}

const events = (alerts) => alerts.map(({ event, state }) => `${event} ${state}`);

test("an ERP that stops polling is reported once, across a restart, and so is its return", async () => {
  const hook = await webhook({ silentMinutes: 180 });
  const { erp, slug, admin } = await gateway.addMemoryShop();
  expect(await hook.after(4 * HOUR)).toEqual([]);
  await erp.run();
  expect(await hook.after(2 * HOUR)).toEqual([]);
  await admin("POST", "/poll");
  expect(await hook.after(HOUR)).toEqual([
    {
      event: "erp-silent",
      state: "raised",
      shop: slug,
      text: expect.stringMatching(`^${slug}: Xentral last asked for orders 3 hours ago. Check`),
      url: expect.stringMatching(`/admin/shops/${slug}$`),
      at: expect.any(String),
    },
  ]);
  await gateway.restart();
  expect(await hook.after(HOUR)).toEqual([]);
  await erp.run();
  expect(events(await hook.after())).toEqual(["erp-silent resolved"]);
});

test("a shop that keeps failing is reported with the cause, and not as a silent ERP", async () => {
  const hook = await webhook();
  const { erp, shop } = await gateway.addMemoryShop();
  await erp.run();
  shop.failWith(new ActionNeededError("The key <!channel> is wrong.", "Check it."));
  const alerts = [];
  for (let run = 0; run < 9; run++) {
    await erp.run();
    alerts.push(await hook.after(10 * MINUTE));
  }
  expect(alerts.map(events)).toEqual([[], ["shop-failing raised"], [], [], [], [], [], [], []]);
  expect(alerts[1][0].text).toContain("The key ‹!channel› is wrong. Check it.");
  shop.recover();
  await erp.run();
  expect(events(await hook.after())).toEqual(["shop-failing resolved"]);
});

test("a shop that takes no stock is failing too, however often the figure changes, but one unknown SKU is not", async () => {
  const hook = await webhook();
  const [failing, picky] = [await gateway.addMemoryShop(), await gateway.addMemoryShop()];
  failing.shop.failWith(new TryAgainError("Down."));
  picky.shop.resultFor = () => ({ status: "retry", reason: "No product.", unknownSku: true });
  for (let round = 0; round < 3; round++) {
    for (const { erp } of [failing, picky]) await erp.stock("MUG", round);
    await gateway.deliver(8 * MINUTE);
  }
  expect(await hook.after()).toMatchObject([{ event: "shop-failing", shop: failing.slug }]);
});

test("a shop that lists its orders but fails to read the waiting ones is failing", async () => {
  const hook = await webhook();
  const { erp, shop } = await gateway.addMemoryShop([order("1")]);
  await erp.count();
  shop.before = async (method) => {
    if (method === "readOrders") throw new TryAgainError("Down.");
  };
  const alerts = [];
  for (let run = 0; run < 3; run++) {
    alerts.push(...(await hook.after(11 * MINUTE)));
    await erp.run();
  }
  expect(events(alerts)).toEqual(["shop-failing raised"]);
});

test("entries that keep failing one by one are reported", async () => {
  const hook = await webhook();
  const { erp, shop } = await gateway.addMemoryShop();
  shop.resultFor = () => ({ status: "retry", reason: "HTTP 500." });
  await erp.ship("1", "P1");
  await gateway.deliver();
  expect([events(await hook.after()), events(await hook.after(15 * MINUTE))]).toEqual([[], ["outbox-stuck raised"]]);
});

test("a fault that is over raises nothing: a mended key, or one failed call for an old unknown SKU", async () => {
  const hook = await webhook();
  const { erp, shop, admin } = await gateway.addMemoryShop();
  shop.resultFor = (_method, { sku }) =>
    sku === "GONE" ? { status: "retry", reason: "No product.", unknownSku: true } : { status: "done" };
  shop.failWith(new ActionNeededError("Wrong key.", "Check it."));
  await erp.call("auth");
  shop.recover();
  await admin("PATCH", "", { options: { flows: { cancellations: false } } });
  await erp.stock("GONE", 1);
  await gateway.deliver();
  await gateway.deliver(2 * HOUR);
  shop.failWith(new TryAgainError("Down."));
  await gateway.deliver(15 * MINUTE);
  shop.recover();
  await erp.stock("MUG", 1);
  await gateway.deliver();
  expect(events(await hook.after(20 * MINUTE))).toEqual(["erp-silent raised"]);
  await admin("PATCH", "", { options: { flows: { orders: false } } });
  expect(await hook.after()).toMatchObject([{ state: "resolved", text: expect.stringContaining("switched off") }]);
});

test("each order that is set aside is reported once, in the chosen language and without its buyer", async () => {
  const hook = await webhook({ language: "de" });
  const { erp, shop } = await gateway.addMemoryShop([
    order("1", { currency: "Euro" }),
    order("2", { lines: [] }),
    order("3"),
  ]);
  await erp.run();
  const [alert] = await hook.after();
  expect(alert).toMatchObject({
    event: "orders-set-aside",
    orders: ["1", "2"],
    text: expect.stringContaining("gehen können: 2.\n1: "),
  });
  expect(JSON.stringify(alert)).not.toMatch(/Erika|cannot be read/);
  shop.put(order("4", { currency: "Euro" }));
  await erp.run();
  expect(await hook.after()).toMatchObject([{ orders: ["4"] }]);
  expect(await hook.after()).toEqual([]);
});

test("an ERP that fetches orders without confirming them is reported", async () => {
  const hook = await webhook();
  const { erp } = await gateway.addMemoryShop([order("1")]);
  for (let run = 0; run < 3; run++) await erp.batch();
  expect(events(await hook.after())).toEqual(["orders-unacknowledged raised"]);
});

test("an alert that the webhook refuses comes again, and its address reaches no answer or log", async () => {
  const hook = await webhook();
  await (await gateway.addMemoryShop()).erp.run();
  hook.status = 500;
  expect(await hook.after(HOUR)).toEqual([]);
  const answers = [await gateway.api("POST", "/alerts/test"), await gateway.api("GET", "/alerts")];
  expect(answers[0].body.error.message).toContain("HTTP 500");
  expect(JSON.stringify([answers, gateway.logs])).not.toContain("hook-secret");
  hook.status = 200;
  expect(events(await hook.after())).toEqual(["erp-silent raised"]);
});

test.runIf(serverUrl)("of several gateways, one sends an alert", async () => {
  const hook = await webhook();
  const second = await gateway.start();
  onTestFinished(second.stop);
  await (await gateway.addMemoryShop()).erp.run();
  gateway.clock.advance(HOUR);
  await Promise.all([second.alerts.run(), gateway.gateway.alerts.run()]);
  expect(events(hook.received)).toEqual(["erp-silent raised"]);
});
