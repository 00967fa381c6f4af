import { expect, test } from "vitest";
import { createHttpClient } from "../../src/http/client.js";
import { serve } from "../support/http-server.js";

async function send(method, handle, { limits = {}, stopping = new AbortController() } = {}) {
  let requests = 0;
  const url = await serve((request, response) => handle(response, ++requests, request));
  const outcome = await createHttpClient(stopping.signal, limits)
    .send(() => ({ method, url: new URL(`${url}/?secret=hidden`) }))
    .catch((error) => error);
  return { outcome, requests };
}

const busyOnce = (response, count) => response.writeHead(count === 1 ? 503 : 200).end();
const droppedOnce = (response, count) => (count === 1 ? response.destroy() : response.end());

test.each([
  ["GET", "a busy answer", busyOnce, { status: 200 }, 2],
  ["GET", "a dropped connection", droppedOnce, { status: 200 }, 2],
  [
    "GET",
    "a request for a long pause",
    (response) => response.writeHead(429, { "retry-after": "60" }).end(),
    { status: 429 },
    1,
  ],
  ["GET", "a redirect", (response) => response.writeHead(302, { location: "/next" }).end(), { status: 302 }, 1],
  ["POST", "a busy answer", busyOnce, { status: 503 }, 1],
  ["POST", "a dropped connection", droppedOnce, { kind: "network" }, 1],
])("%s after %s", async (method, _fault, handle, outcome, requests) => {
  expect(await send(method, handle)).toMatchObject({ outcome, requests });
});

test.each([
  ["timeout", { readTimeoutMs: 300 }, (response) => response.write("never ends")],
  ["too-large", { maxResponseBytes: 1000 }, (response) => response.end("x".repeat(1001))],
])("the limit %s ends a request, and its message has no query", async (kind, limits, handle) => {
  const { outcome } = await send("GET", handle, { limits });
  expect(outcome.kind).toBe(kind);
  expect(outcome.message).not.toContain("hidden");
});

test("stopping the gateway ends a request that hangs", async () => {
  const stopping = new AbortController();
  expect(await send("GET", () => stopping.abort(), { stopping })).toMatchObject({
    outcome: { message: "the gateway is stopping" },
    requests: 1,
  });
});
