import { expect, test } from "vitest";
import { DAY, HOUR } from "../../../src/commerce/time.js";
import { Attempts } from "../../../src/fulfillers/octopia/attempts.js";
import { dropAnswer, failNext } from "../../xentral-api/linked.js";
import { useDispatchingGateway } from "../dispatching.js";
import { CREATE, LIST, problem, SHOW } from "./fake.js";
import { CUP_GTIN, failure, withOctopia } from "./warehouse.js";

const gateway = useDispatchingGateway();

test.each([
  ["is lost", dropAnswer],
  ["is a 504", (proceed) => proceed() && problem(504, "Timeout")],
  ["is a 409", (proceed) => proceed() && problem(409, "Conflict")],
  ["is empty", (proceed) => proceed() && { status: 202, raw: "" }],
])("a shipment whose answer %s is found, and not sent again", async (_what, fault) => {
  const { octopia, create } = await withOctopia(gateway);
  failNext(octopia, CREATE, fault);
  expect((await create()).body).toMatchObject({ isNew: true, shipment: { code: "INB1001" } });
  expect((await create("w-1")).body).toMatchObject({ isNew: false, shipment: { code: "INB1001" } });
  expect(octopia.sent(CREATE)).toHaveLength(1);
});

test("a request that may still arrive is waited for, across a restart", async () => {
  const { octopia, create } = await withOctopia(gateway);
  let arrive;
  failNext(octopia, CREATE, (proceed) => {
    arrive = proceed;
    return null;
  });
  expect(failure(await create())).toMatch(/^502 No answer from Octopia.*may have the shipment.*same reference/);
  await gateway.restart();
  expect(failure(await create())).toMatch(/^409 An earlier request for W-1 may still reach/);
  arrive();
  expect((await create()).body.isNew).toBe(false);
  expect(octopia.sent(CREATE)).toHaveLength(1);
});

test("a request that never arrived is sent anew after the wait, but only if the whole list says so", async () => {
  const { octopia, create } = await withOctopia(gateway);
  octopia.addShipment({ reference: "other" });
  failNext(octopia, CREATE, () => null);
  await create();
  gateway.clock.advance(HOUR);
  const nameless = { inboundShipmentId: "1", status: "Created" };
  for (const body of [{ items: [] }, { items: [nameless] }]) {
    failNext(octopia, LIST, () => ({ body }));
    expect(failure(await create())).toMatch(/does not show whether the earlier request has arrived/);
  }
  expect((await create()).body.isNew).toBe(true);
  expect(octopia.shipments).toHaveLength(2);
});

test("what Octopia has confirmed is never sent again, even if it does not show it", async () => {
  const { octopia, create } = await withOctopia(gateway);
  failNext(octopia, CREATE, () => ({ status: 201, body: { inboundShipmentId: "hidden" } }));
  for (const pause of [0, 10 * DAY]) {
    gateway.clock.advance(pause);
    expect(failure(await create())).toMatch(/has taken the shipment W-1, but does not show it/);
  }
  expect(octopia.sent(CREATE)).toHaveLength(1);
});

test("two calls at once make one shipment", async () => {
  const { octopia, create } = await withOctopia(gateway);
  const answers = await Promise.all([create(), create()]);
  expect(answers.map(({ body }) => body.isNew).sort()).toEqual([false, true]);
  expect(octopia.shipments).toHaveLength(1);
});

test("a second connection that has looked before the first one sent does not send", async () => {
  const { octopia, admin, create } = await withOctopia(gateway);
  failNext(octopia, LIST, async (proceed) => {
    const empty = proceed();
    await admin("PATCH", "", { settings: { language: "de-DE" } });
    await create();
    return empty;
  });
  expect(failure(await create())).toMatch(/^409 An earlier request/);
  expect(octopia.shipments).toHaveLength(1);
});

test("of two gateways at most one may send, in whatever order their steps come", async () => {
  for (let order = 0; order < 2 ** 8; order++) {
    const values = new Map();
    const steps = [[], []];
    const begun = steps.map((queue) => {
      const step = (work) => new Promise((resolve) => queue.push(() => resolve(work())));
      const store = { get: (key) => step(() => values.get(key)), set: (...pair) => step(() => values.set(...pair)) };
      return new Attempts({ settings: {}, context: { store, clock: gateway.clock } }, "W-1").begin(undefined);
    });
    for (let turn = 0; steps.flat().length > 0; turn++) {
      const next = (order >> turn) & 1;
      (steps[next].shift() ?? steps[1 - next].shift())();
      await new Promise(setImmediate);
    }
    expect(await Promise.all(begun)).not.toEqual([true, true]);
  }
});

test("a reference that Octopia has with other items is an error, on whatever page it stands", async () => {
  const { octopia, create } = await withOctopia(gateway);
  octopia.maxPageSize = 1;
  octopia.addShipment({ reference: "W-1", items: [{ gtin: CUP_GTIN, productCondition: "New", quantity: 4 }] });
  octopia.addShipment({ reference: "W-10" });
  expect(failure(await create())).toMatch(/^409 .*W-1 already, with other items/);
  expect(failure(await create("W-10"))).toMatch(/^409 .*cannot be read/);
  expect((await create("W-1", { CUP: 4 })).body.isNew).toBe(false);
  expect(octopia.sent(CREATE)).toEqual([]);
});

test("a pause that Octopia asks for does not block the reference, and a failed look afterwards does no harm", async () => {
  const { octopia, create } = await withOctopia(gateway);
  failNext(octopia, CREATE, () => problem(429, "Slow down"));
  expect(failure(await create())).toMatch(/asks for a pause/);
  failNext(octopia, SHOW, () => problem(500, "Oops"));
  expect((await create()).body.isNew).toBe(true);
  expect(octopia.shipments).toHaveLength(1);
});
