import { sql } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { MINUTE } from "../../src/commerce/time.js";
import { MAX_BODY_BYTES } from "../../src/importer/wire/form.js";
import { ActionNeededError } from "../../src/shops/contract.js";
import { FAILURES_PER_MINUTE } from "../../src/sync/sign-in-throttle.js";
import { CORRECT_TOKEN, FAULTY_TOKEN, form } from "../support/erp.js";
import { useGateway } from "../support/gateway.js";
import { order } from "../support/orders.js";

const gateway = useGateway({ answerLimitMs: 3000 });

/** The calls that fetch orders, in every mode. */
async function poll(erp, token = CORRECT_TOKEN) {
  const modes = ["", { anzgleichzeitig: "50" }, { nummer: "1" }];
  const ask = (action) => Promise.all(modes.map((data) => erp.call(action, data, token)));
  const [auth, counts, orders] = await Promise.all([
    erp.call("auth", null, token),
    ask("getauftraegeanzahl"),
    ask("getauftrag"),
  ]);
  return { auth, counts, orders };
}

const nothing = (cause) => ({ auth: expect.stringMatching(cause), counts: [0, 0, 0], orders: [null, null, null] });
const renameTable = (from, to) => gateway.gateway.sync.db.execute(sql.raw(`alter table ${from} rename to ${to}`));

describe("the count is 0, the orders are null and auth names the cause", () => {
  test("with a wrong token", async () => {
    const { erp } = await gateway.addMemoryShop([order("1")]);
    expect(await poll(erp, "d3Jvbmc=")).toEqual(nothing(/^error: The import key or token is wrong. Enter/));
  });

  test("with a shop that refuses", async () => {
    const { erp, shop } = await gateway.addMemoryShop([order("1")]);
    shop.failWith(new ActionNeededError("The key is <b>revoked</b>.", "Make a new one."));
    expect(await poll(erp)).toEqual(nothing(/^error: The key is ‹b›revoked‹\/b›. Make a new one.$/));
  });

  test("with a shop that never answers", async () => {
    const { erp, shop } = await gateway.addMemoryShop([order("1")]);
    let release;
    const released = new Promise((resolve) => {
      release = resolve;
    });
    shop.before = () => released;
    expect(await poll(erp)).toEqual(nothing(/^error: The shop did not answer within/));
    expect(await erp.call("auth", true)).toMatch(/^error: No result within 3 s/);
    release();
    expect(await erp.importedIds()).toEqual(["1"]);
  });

  test("with a driver that has a bug, whose message stays inside", async () => {
    const { erp, shop } = await gateway.addMemoryShop([order("1")]);
    shop.failWith(new TypeError("secret internals"));
    expect(await poll(erp)).toEqual(nothing(/^error: The gateway failed. Check its database and its log.$/));
  });

  test("with a database error", async () => {
    const { erp } = await gateway.addMemoryShop([order("1")]);
    await renameTable("shops", "shops_gone");
    const answers = await poll(erp).finally(() => renameTable("shops_gone", "shops"));
    expect(answers).toEqual(nothing(/^error: The gateway failed. Check its database/));
  });
});

test("a long first read is cut short for the answer, and the rest follows", async () => {
  const { erp } = await gateway.addMemoryShop(Array.from({ length: 2000 }, (_, index) => order(String(index))));
  await gateway.restart({ answerLimitMs: 400 });
  expect(await erp.count()).toBeLessThan(2000);
  await gateway.restart({ answerLimitMs: 50_000 });
  await expect.poll(erp.count, { timeout: 50_000 }).toBe(2000);
  await gateway.restart();
});

test("a shipment report outlasts a short database fault, and the log does not get the query's values", async () => {
  const { erp, outbox } = await gateway.addMemoryShop();
  await renameTable("outbox", "outbox_gone");
  expect(await erp.ship("1", "LOST-NUMBER")).toMatch(/^error/);
  const answer = erp.ship("2", "A1");
  await new Promise((resolve) => setTimeout(resolve, 200));
  await renameTable("outbox_gone", "outbox");
  expect(await answer).toBe("ok");
  expect(await outbox()).toMatchObject([{ payload: { orderId: "2" } }]);
  expect(gateway.logs.join("")).toContain('relation \\"outbox\\" does not exist');
  expect(gateway.logs.join("")).not.toContain("LOST-NUMBER");
});

test("the faulty token reports and signs in, but gets no orders", async () => {
  const { erp } = await gateway.addMemoryShop([order("1")]);
  expect(await poll(erp, FAULTY_TOKEN)).toEqual(nothing(/^success$/));
  expect(await erp.call("sendlistlager", [{ nummer: "A", anzahl_lager: 1 }], FAULTY_TOKEN)).toBe(1);
  expect(await erp.call("storniereauftrag", { auftrag: "7" }, FAULTY_TOKEN)).toBe("ok");
});

test("failed sign-ins are throttled for a minute, while the real ERP goes on from the same address", async () => {
  const { erp } = await gateway.addMemoryShop([order("1")]);
  const attempt = async () => (await erp.send("auth", form("N;", "guess"))).status;
  gateway.clock.advance(MINUTE);
  const statuses = await Promise.all(Array.from({ length: FAILURES_PER_MINUTE + 5 }, attempt));
  expect(statuses.toSorted()).toEqual([...Array(FAILURES_PER_MINUTE).fill(401), ...Array(5).fill(429)]);
  expect(await erp.importedIds()).toEqual(["1"]);
  gateway.clock.advance(MINUTE);
  expect(await attempt()).toBe(401);
});

describe("limits", () => {
  test("a stock call with 30 MB of images is taken", async () => {
    const { erp, outbox } = await gateway.addMemoryShop();
    await gateway.restart({ answerLimitMs: 50_000 });
    expect(await erp.stock("MUG", 3, { Dateien: [{ datei: Buffer.alloc(30e6, "pixels").toString("base64") }] })).toBe(
      1,
    );
    expect((await outbox()).map(({ payload }) => payload)).toEqual([{ sku: "MUG", quantity: 3, foreignNumbers: [] }]);
  });

  test("a body that is announced as too large is refused before it is sent", async () => {
    const { erp } = await gateway.addMemoryShop();
    const answer = await erp.send("getauftraegeanzahl", "", { "Content-Length": MAX_BODY_BYTES + 1 });
    expect([answer.status, answer.value]).toEqual([413, 0]);
  });

  test("a large body with a wrong token is refused before most of it is sent", async () => {
    const { erp } = await gateway.addMemoryShop();
    const answer = await erp.send("sendlistlager", "token=wrong&data=".padEnd(2 ** 20, "A"), {
      "Content-Length": MAX_BODY_BYTES,
    });
    expect(answer.status).toBe(401);
  });

  test.each([
    ["deep nesting", form("a:1:{i:0;".repeat(50_000)), /nested deeper/],
    ["too many values", form("a:999999999:{"), /more than 1000000 values/],
    ["JSON", form('{"a":1}'), /malformed/],
    ["broken URL encoding", `${form("N;")}%E0%A4%A`, /not URL-encoded/],
    ["a value of the wrong shape", form("i:5;"), /not a list of articles/],
  ])("%s is refused with its cause", async (_what, body, cause) => {
    const { erp } = await gateway.addMemoryShop();
    expect(await erp.send("sendlistlager", body)).toMatchObject({ status: 400, value: expect.stringMatching(cause) });
  });
});

test.each(["constructor", "sendvoucher", ""])("the action %j is harmless", async (action) => {
  const { erp } = await gateway.addMemoryShop();
  expect(await erp.call(action)).toMatch(/^error: .*not supported/);
});

test("an acknowledgement without an id changes nothing", async () => {
  const { erp } = await gateway.addMemoryShop([order("1")]);
  await erp.next();
  expect(await erp.acknowledge(null)).toMatch(/^error: auftrag/);
  expect(await erp.count()).toBe(1);
});
