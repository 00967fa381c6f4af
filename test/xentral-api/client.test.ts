import { expect, test } from "vitest";
import { z } from "zod";
import { createHttpClient } from "../../src/http/client.js";
import { ActionNeededError, BusyError, TryAgainError } from "../../src/shops/errors.js";
import { XentralClient } from "../../src/xentral-api/client/client.js";
import { Pacer } from "../../src/xentral-api/client/pacer.js";
import { testClock } from "../support/clock.js";
import { FakeXentral, TOKEN } from "./fake/xentral.js";

async function connect(perMinute = 100) {
  const clock = testClock();
  const xentral = await FakeXentral.start(clock);
  const pacer = new Pacer(perMinute, clock, async (milliseconds) => clock.advance(milliseconds));
  const api = new XentralClient(createHttpClient(), pacer, { url: xentral.url, token: TOKEN });
  return { clock, xentral, pacer, api, ask: () => api.page("v1/projects", z.unknown()) };
}

test("both styles of paging are followed to the end, with a filter", async () => {
  const { xentral, api } = await connect();
  for (let index = 0; index < 120; index++) {
    xentral.addProduct(`A&B ${index}`);
    xentral.addSalesOrder({ externalOrderNumber: index < 110 ? "A&B" : "C" });
  }
  const products = await api.all("v2/products", z.unknown(), { filter: [["isStockItem", "equals", "1"]] });
  const orders = await api.all("v3/salesOrders", z.unknown(), { filter: [["externalOrderNumber", "in", ["A&B"]]] });
  expect([products.length, orders.length, xentral.requests.length]).toEqual([120, 110, 5]);
});

test("it slows down as the remaining requests fall, background work first", async () => {
  const { xentral, pacer, ask } = await connect();
  const waits = [];
  for (const others of [19, 39, 19, 17]) {
    xentral.spend(others);
    await ask();
    waits.push([0, 0.25, 0.5].map((reserve) => Math.round(pacer.waitMs(reserve) / 600)));
  }
  // In requests' worth of time, with 80, 40, 20 and 2 left.
  expect(waits).toEqual([
    [0, 0, 0],
    [0, 0, 11],
    [0, 6, 31],
    [4, 24, 49],
  ]);
});

test("it obeys Retry-After, and makes no request meanwhile", async () => {
  const { xentral, clock, ask } = await connect();
  xentral.spend(100);
  clock.advance(20_000);
  for (let times = 0; times < 2; times++) await expect(ask()).rejects.toThrow(BusyError);
  clock.advance(30_000);
  await ask();
  const [refused, served, ...more] = xentral.requests;
  expect([refused.status, served.status, more]).toEqual([429, 200, []]);
  expect(served.at - refused.at).toBeGreaterThanOrEqual(40_000);
});

test("without headers it keeps to the configured rate", async () => {
  const { xentral, ask } = await connect(30);
  xentral.statesRateLimit = false;
  for (let times = 0; times < 60; times++) await ask();
  expect(xentral.requests.at(-1).at - xentral.requests.at(-31).at).toBeGreaterThan(59_000);
});

const scopeProblem = {
  type: "https://api.xentral.biz/problems/token-scopes",
  title: "No.",
  scopes: ["a:read", "b:read"],
};

test.each([
  ...[400, 401, 403].map((status) => [
    `a missing scope under ${status}`,
    { status, body: scopeProblem },
    ActionNeededError,
    /lacks the scope a:read, b:read\./,
  ]),
  ["a bare 403", { status: 403 }, ActionNeededError, /lacks the scope salesOrder:read\./],
  ["a wrong token", { status: 401 }, ActionNeededError, /does not accept the token/],
  [
    "violations as a map",
    { status: 400, body: { title: "Bad.", violations: { a: { b: ["Too long."] }, _: ["Too many."] } } },
    ActionNeededError,
    /"Bad. a.b: Too long. Too many."/,
  ],
  [
    "violations as a list",
    { status: 400, body: { violations: [{ email: ["Invalid."] }] } },
    ActionNeededError,
    /"email: Invalid."/,
  ],
  ["messages as a list", { status: 409, body: { messages: ["One.", "Two."] } }, ActionNeededError, /"One. Two."/],
  [
    "messages that echo the token",
    { status: 400, body: { messages: { auth: `Bearer ${TOKEN}` } } },
    ActionNeededError,
    /"auth: Bearer \*\*\*"/,
  ],
  [
    "a redirect",
    { status: 302, headers: { location: "/login", "content-type": "text/html" } },
    ActionNeededError,
    /not from Xentral's API \(HTTP 302/,
  ],
  ["a page", { raw: "<html>Login</html>" }, ActionNeededError, /not as expected.*Check Xentral's address/],
  ["an outage", { status: 500 }, TryAgainError, /Xentral failed with HTTP 500 on GET v3\/salesOrders/],
  ["no answer", null, TryAgainError, /No answer from Xentral/],
])("it explains %s", async (_what, answer, kind, message) => {
  const { xentral, api } = await connect();
  xentral.intercept = () => answer;
  const error = await api.page("v3/salesOrders", z.unknown()).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(kind);
  expect(error.message).toMatch(message);
});
