import { describe, expect, test } from "vitest";
import { MINUTE } from "../../src/commerce/time.js";
import { serverUrl } from "../support/database.js";
import { line, order } from "../support/orders.js";
import { dropAnswer, failNext, IMPORT, useLinkedGateway } from "./linked.js";

const gateway = useLinkedGateway();
const numbersIn = ({ salesOrders }) => salesOrders.map(({ externalOrderNumber }) => externalOrderNumber);
const linkErrors = ({ status }) => status.link.jobs.flatMap(({ error }) => error ?? []);

describe("an import whose outcome is unknown", () => {
  test("is found before any retry, even under a number that the shop has changed since", async () => {
    const { xentral, shop } = await gateway.addLinkedShop([order("1")]);
    failNext(xentral, IMPORT, (proceed) => {
      shop.put(order("1", { number: "B-1" }));
      return dropAnswer(proceed);
    });
    await gateway.pass(5 * MINUTE);
    expect([numbersIn(xentral), xentral.calls(IMPORT).length, shop.received("acknowledge")]).toEqual([["1"], 1, ["1"]]);
  });

  test("is not repeated while Xentral may still be at it, and holds up no other order", async () => {
    const { xentral, shop } = await gateway.addLinkedShop([order("1"), order("2")]);
    let finish;
    failNext(xentral, IMPORT, (proceed) => {
      finish = proceed;
      return { status: 504 };
    });
    await gateway.pass(100_000, 10_000);
    expect(numbersIn(xentral)).toEqual(["2"]);
    finish();
    await gateway.pass(5 * MINUTE);
    expect([numbersIn(xentral), shop.received("acknowledge")]).toEqual([
      ["2", "1"],
      ["2", "1"],
    ]);
  });

  test("keeps the link from being removed until it is found", async () => {
    const { xentral, admin, erp } = await gateway.addLinkedShop([order("1")]);
    failNext(xentral, IMPORT, dropAnswer);
    await gateway.pass(0);
    expect((await admin("PATCH", "", { xentral: null })).body.error.message).toContain("the import of order 1");
    await gateway.pass(MINUTE);
    expect((await admin("PATCH", "", { xentral: null })).status).toBe(200);
    expect(await erp.run()).toEqual([]);
  });

  test("is repeated once it is certain that it made no order", async () => {
    const { xentral } = await gateway.addLinkedShop([order("1")]);
    failNext(xentral, IMPORT, () => null);
    await gateway.pass(4 * MINUTE);
    expect([numbersIn(xentral), xentral.calls(IMPORT).length]).toEqual([["1"], 2]);
  });

  test("is noted even if the buyer has cancelled meanwhile", async () => {
    const { xentral, shop, order: shown } = await gateway.addLinkedShop([order("1")]);
    failNext(xentral, IMPORT, (proceed) => {
      shop.setState("1", "cancelled");
      return dropAnswer(proceed);
    });
    await gateway.pass(0);
    await gateway.gateway.sync.db.execute("update orders set state = 'not-open', reason = 'It is cancelled.'");
    await gateway.pass(MINUTE);
    expect((await shown("1")).history).toContainEqual(
      expect.objectContaining({ detail: "The ERP took it all the same. It is cancelled." }),
    );
  });

  test.runIf(serverUrl)("is not repeated by another gateway that takes over in the middle of it", async () => {
    const { xentral } = await gateway.addLinkedShop([order("1")]);
    const second = await gateway.start();
    failNext(xentral, IMPORT, async (proceed) => {
      await second.sync.db.execute("delete from leases");
      await second.linkWorker.dispatch();
      await second.linkWorker.idle();
      return proceed();
    });
    await gateway.pass().finally(second.stop);
    expect(xentral.calls(IMPORT)).toHaveLength(1);
  });
});

describe("an order that Xentral cannot take", () => {
  test("is set aside with all that is missing, stays so, and goes by itself once that is there", async () => {
    const odd = order("1", { lines: [line({ sku: "NEW" })], shipping: { title: "Kurier", pickup: false } });
    const { xentral, order: shown, admin } = await gateway.addLinkedShop([odd, order("2")]);
    await gateway.pass(25 * MINUTE);
    expect(numbersIn(xentral)).toEqual(["2"]);
    const { state, reason, history } = await shown("1");
    expect([state, history.map(({ type }) => type)]).toEqual(["set-aside", ["waiting", "set-aside"]]);
    expect(reason).toBe(
      'Xentral has no product with the number NEW. Xentral has no shipping method "Kurier". Map it to one of: versandunternehmen, DHL, selbstabholer.',
    );

    await admin("PATCH", "", { options: { shippingMethods: { Kurier: "dhl" } } });
    await gateway.pass();
    expect((await shown("1")).reason).toBe("Xentral has no product with the number NEW.");
    xentral.addProduct("new");
    await gateway.pass(12 * MINUTE);
    expect([numbersIn(xentral), (await shown("1")).state]).toEqual([["2", "1"], "imported"]);
  });

  test("stays out once the buyer has cancelled it", async () => {
    const {
      xentral,
      shop,
      order: shown,
    } = await gateway.addLinkedShop([order("1", { lines: [line({ sku: "NEW" })] })]);
    await gateway.pass();
    shop.setState("1", "cancelled");
    xentral.addProduct("NEW");
    await gateway.pass(25 * MINUTE);
    expect([numbersIn(xentral), (await shown("1")).state]).toEqual([[], "not-open"]);
  });

  test("gets its next try although others before it can no longer be read", async () => {
    const ids = ["1", "2", "3", "4", "5", "6"];
    const { xentral, shop } = await gateway.addLinkedShop(
      ids.map((id) => order(id, { lines: [line({ sku: "NEW" })] })),
    );
    await gateway.pass(0);
    for (const id of ids.slice(0, 5)) shop.setState(id, "unreadable");
    xentral.addProduct("NEW");
    await gateway.pass(15 * MINUTE, MINUTE);
    expect(numbersIn(xentral)).toEqual(["6"]);
  });

  test("keeps no other of its batch waiting if Xentral fails on it each time", async () => {
    const broken = ["1", "2", "3"].map((id) => order(id, { email: "broken@example.com" }));
    const { xentral } = await gateway.addLinkedShop([...broken, order("4")]);
    xentral.intercept = ({ query }, proceed) =>
      query.filter?.[0].value === "broken@example.com" ? { status: 500 } : proceed();
    await gateway.pass(5 * MINUTE);
    expect(numbersIn(xentral)).toEqual(["4"]);
    xentral.intercept = (_request, proceed) => proceed();
  });

  test("carries Xentral's own words, or the customer number that it lacks", async () => {
    const { order: shown, status } = await gateway.addLinkedShop([
      order("1", { currency: "SEK" }),
      order("2", { erpCustomerNumber: "77" }),
    ]);
    await gateway.pass();
    expect((await shown("1")).reason).toContain("financials.currency: The value you selected is not a valid choice.");
    expect((await shown("2")).reason).toBe("Xentral has no customer with the number 77.");
    expect(linkErrors(await status())).toEqual([]);
  });

  test("is not one that fails for a missing scope: that waits, and the link is failing", async () => {
    const { xentral, order: shown, status } = await gateway.addLinkedShop([order("1")]);
    xentral.missingScopes[IMPORT] = "salesOrder:create";
    await gateway.pass(18 * MINUTE);
    expect((await shown("1")).state).toBe("waiting");
    expect((await status()).health).toMatchObject({
      level: "failing",
      troubles: [{ kind: "erp-failing", cause: expect.stringContaining("lacks the scope salesOrder:create") }],
    });
    xentral.missingScopes = {};
    await gateway.pass(MINUTE);
    expect([numbersIn(xentral), (await status()).health.level]).toEqual([["1"], "ok"]);
  });
});

describe("a total that differs", () => {
  test("holds the order in Xentral and here, and the next one goes on", async () => {
    const { xentral, shop, order: shown } = await gateway.addLinkedShop([order("1")]);
    xentral.surcharge = 2;
    await gateway.pass();
    const hold = "Xentral's total is 13.90 EUR (net 10.00), but the buyer paid 11.90 EUR (net 10.00).";
    expect(await shown("1")).toMatchObject({ state: "imported", holds: [hold] });
    expect(xentral.salesOrders).toMatchObject([
      { autoDispatch: false, internalComment: expect.stringContaining("13.90 EUR") },
    ]);
    xentral.surcharge = 0;
    shop.put(order("2"));
    await gateway.pass(MINUTE);
    expect(xentral.salesOrders[1].autoDispatch).toBe(true);
  });

  test("is noticed after a lost answer too", async () => {
    const { xentral } = await gateway.addLinkedShop([order("1")]);
    xentral.surcharge = 2;
    failNext(xentral, IMPORT, dropAnswer);
    await gateway.pass(MINUTE);
    expect(xentral.salesOrders).toMatchObject([{ autoDispatch: false }]);
  });

  test.each([
    ["net", "gross"],
    ["gross", "net"],
  ])(
    "because prices are sent %s and taken %s stops further orders until the setting is changed",
    async (sent, taken) => {
      const { xentral, admin, status } = await gateway.addLinkedShop([order("1"), order("2")], { prices: sent });
      xentral.takesGross = taken === "gross";
      await gateway.pass(5 * MINUTE);
      await gateway.restart();
      await gateway.pass(5 * MINUTE);
      expect(xentral.salesOrders).toMatchObject([{ autoDispatch: false }]);
      expect(linkErrors(await status())).toEqual([expect.stringContaining(`Xentral takes prices as ${taken}.`)]);
      await admin("PATCH", "", { xentral: { prices: taken } });
      await gateway.pass();
      expect(xentral.salesOrders[1]).toMatchObject({
        autoDispatch: true,
        totals: { gross: { amount: "11.90" }, net: { amount: "10.00" } },
      });
    },
  );

  test.each([
    ["fails", { status: 500 }],
    ["does not exist", { status: 404, headers: { "content-type": "text/html" }, raw: "<html>" }],
  ])("is told if the call that holds it %s, and orders go on after the settings are saved", async (_what, answer) => {
    const { xentral, order: shown, admin } = await gateway.addLinkedShop([order("1"), order("2")]);
    xentral.surcharge = 2;
    failNext(xentral, "PATCH v3/salesOrders/*", () => answer, Infinity);
    await gateway.pass(3 * MINUTE);
    expect(numbersIn(xentral)).toEqual(["1"]);
    expect((await shown("1")).holds.join(" ")).toMatch(/13.90 EUR.*could not switch off the automatic shipping/);
    xentral.surcharge = 0;
    await admin("PATCH", "", {});
    await gateway.pass();
    expect(numbersIn(xentral)).toEqual(["1", "2"]);
  });

  test("stops further orders if the token may not hold it", async () => {
    const { xentral, order: shown } = await gateway.addLinkedShop([order("1"), order("2")]);
    Object.assign(xentral, { surcharge: 2, missingScopes: { "PATCH v3/salesOrders/*": "salesOrder:update" } });
    await gateway.pass(3 * MINUTE);
    expect(numbersIn(xentral)).toEqual(["1"]);
    expect((await shown("1")).holds.join(" ")).toMatch(
      /could not switch off the automatic shipping .* scope salesOrder:update/,
    );
  });
});

describe("an order whose number Xentral has already", () => {
  const namesake = (fields) => ({
    externalOrderNumber: "1",
    externalOrderId: "1",
    documentDate: "2026-03-01",
    documentAddress: { name: "Erika Mustermann", email: "Erika@example.com" },
    totals: { gross: { amount: "11.90", currency: "EUR" } },
    ...fields,
  });

  test.each([
    ["is adopted if it is the same", {}, []],
    ["is held if it may be the same", { totals: { gross: { amount: "12.90", currency: "EUR" } } }, [false]],
    ["is imported if that is another buyer's", { documentAddress: { name: "Max", email: "max@example.com" } }, [true]],
    ["is imported if that is in another project", { project: { id: "2" } }, [true]],
    ["is imported if that was cancelled", { status: "cancelled" }, [true]],
  ])("%s", async (_what, fields, autoDispatch) => {
    const { xentral, shop } = await gateway.addLinkedShop([order("1")]);
    xentral.addSalesOrder(namesake(fields));
    await gateway.pass();
    expect([xentral.salesOrders.slice(1).map((made) => made.autoDispatch), shop.received("acknowledge")]).toEqual([
      autoDispatch,
      ["1"],
    ]);
  });

  test("is held, not dropped, if that is the copy of another order that looks the same", async () => {
    const { xentral, shop } = await gateway.addLinkedShop([order("1")]);
    await gateway.pass();
    shop.put(order("2", { number: "1" }));
    await gateway.link(await gateway.addMemoryShop([order("1")]), xentral, {});
    await gateway.pass(2 * MINUTE);
    expect(xentral.salesOrders.map(({ autoDispatch }) => autoDispatch)).toEqual([true, false, false]);
  });

  test("is set aside if that has its id too but is of an earlier shop of this name", async () => {
    const { xentral, shop, slug, admin, order: shown } = await gateway.addLinkedShop([order("1")]);
    xentral.addSalesOrder(namesake({ externalOrderId: `${slug}/1`, documentDate: "2025-07-01" }));
    await gateway.pass();
    expect([(await shown("1")).state, shop.received("acknowledge")]).toEqual(["set-aside", []]);
    await admin("POST", "/orders/1/resend");
    await gateway.pass(MINUTE);
    expect(xentral.salesOrders.map(({ externalOrderId }) => externalOrderId)).toEqual([`${slug}/1`, `${slug}/1-r2`]);
  });

  test("is imported again when a person sends it again, and cancelling the old copy leaves the shop alone", async () => {
    const { xentral, shop, admin, slug } = await gateway.addLinkedShop([order("1")]);
    await gateway.pass();
    await admin("POST", "/orders/1/resend");
    await gateway.pass(MINUTE);
    xentral.change(xentral.salesOrders[0], { status: "cancelled" });
    await gateway.pass(10 * MINUTE);
    expect(xentral.salesOrders.map(({ externalOrderId }) => externalOrderId)).toEqual([`${slug}/1`, `${slug}/1-r2`]);
    expect(shop.received("cancel")).toEqual([]);
  });
});

test("customers are found by number, by email or by address, and a company is created as one", async () => {
  const billing = { ...order("0").billing, company: "Nord GmbH" };
  const guest = { email: undefined, billing };
  const orders = [order("1", { erpCustomerNumber: "500" }), order("2"), order("3", guest), order("4", guest)];
  const { xentral } = await gateway.addLinkedShop(orders);
  const numbered = xentral.addCustomer({ name: "Süd AG", number: "500" });
  const known = xentral.addCustomer({ name: "Erika", contactDetails: { email: "ERIKA@example.com" } });
  await gateway.pass();
  const [created, ...more] = xentral.customers.slice(2);
  expect([created, more]).toMatchObject([{ customerType: "company", name: "Nord GmbH" }, []]);
  expect(xentral.salesOrders.map(({ address }) => address.id)).toEqual([numbered.id, known.id, created.id, created.id]);
});

test("buyers' text stays text, and what has no field goes into the comment", async () => {
  const fields = {
    billing: { name: "<b>O'Brien</b>", country: "DE" },
    buyerNote: "<script>\nTür 3",
    email: "no address",
    erpFields: { lieferdatum: "2026-04-01" },
    payment: { method: "paypal", kind: "paypal", paid: false },
  };
  const { xentral } = await gateway.addLinkedShop([order("1", fields)]);
  await gateway.pass();
  const { sent } = xentral.salesOrders[0];
  expect(sent).toMatchObject({
    bodyIntroduction: "&lt;script&gt;<br>Tür 3",
    financials: { billingAddress: { name: "‹b›O'Brien‹/b›" } },
    delivery: { autoShipping: false },
  });
  expect(sent.comment.split("<br>")).toEqual([
    "The order is not paid (payment method: paypal).",
    "The ERP cannot take this email address: no address",
    "lieferdatum: 2026-04-01",
  ]);
});

test("a third tax rate goes as a rate, and a discount as a negative position", async () => {
  const lines = [line(), line({ gross: "11.30", taxRate: "13" }), line({ gross: "10.70", taxRate: "7" })];
  lines.push(line({ kind: "discount", sku: undefined, gross: "-5.95" }));
  const { xentral } = await gateway.addLinkedShop([order("1", { lines, total: "27.95", taxTotal: "2.95" })]);
  await gateway.pass();
  const [{ sent, autoDispatch }] = xentral.salesOrders;
  expect(sent.positions.map(({ price, tax }) => [price.amount, tax.vatCategory ?? tax.rate])).toEqual([
    ["10.00000000", "normal"],
    ["10.00000000", "reduced"],
    ["10.00000000", 7],
    ["-5.00000000", "normal"],
  ]);
  expect(autoDispatch).toBe(true);
});

test("while orders are switched off none goes, and an ERP that polls a linked shop gets none", async () => {
  const { xentral, erp } = await gateway.addLinkedShop([order("1")], {}, { flows: { orders: false } });
  await gateway.pass();
  expect(numbersIn(xentral)).toEqual([]);
  const linked = await gateway.addLinkedShop([order("1")]);
  expect([await erp.call("auth"), await linked.erp.next(), await linked.erp.count()]).toEqual([
    expect.stringMatching(/^error: .*linked/),
    null,
    0,
  ]);
});
