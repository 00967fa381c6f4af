import { describe, expect, test } from "vitest";
import { ActionNeededError, RefusedError, TryAgainError } from "../../../src/shops/errors.js";
import { FAIL_INVALID, isolatingFaults, oneByOne, RETRY_EACH } from "../../../src/shops/kit/isolate.js";

const api = { ping: async () => {} };
const DONE = { status: "done" };
const refusal = (status) =>
  new RefusedError({ status, code: "", message: "", body: {} }, `HTTP ${status}.`, "Mend it.");
const firewall = new ActionNeededError("The shop sent an HTML page.", "Check its firewall.");
const times = (count, value) => Array.from({ length: count }, () => value);
const statusesOf = async (results) => (await results).map(({ status }) => status);

/** An item is the error that it causes, or its result. */
function write(item) {
  if (item instanceof Error) throw item;
  return item;
}

const inHalves = (items, policy = RETRY_EACH) =>
  isolatingFaults(api, items, { ...policy, run: async (batch) => batch.map(write) });

describe.each([
  ["in halves", inHalves],
  ["one by one", (items) => oneByOne(api, items, async (item) => write(item))],
])("written %s", (_how, send) => {
  test.each([1, 3, 100])("%i items that the API all forbids fail the call", async (count) => {
    await expect(send(times(count, refusal(403)))).rejects.toThrow("HTTP 403");
  });

  test("one item that the API forbids does not block the rest", async () => {
    expect(await statusesOf(send([refusal(403), DONE]))).toEqual(["retry", "done"]);
  });

  test.each([1, 10])("%i items that a firewall blocks are at fault themselves", async (count) => {
    expect(await statusesOf(send(times(count, firewall)))).toEqual(times(count, "retry"));
  });
});

test("one by one, a missing privilege ends the batch early, and what is done stays done", async () => {
  const tried = [];
  const results = oneByOne(api, [DONE, ...times(99, refusal(403))], async (item) => tried.push(item) && write(item));
  expect(await statusesOf(results)).toEqual(["done", ...times(99, "retry")]);
  expect(tried).toHaveLength(6);
});

test("invalid items wait for a person, however many lead the batch, while crashes end it", async () => {
  const crash = new TryAgainError("HTTP 500.");
  expect(await statusesOf(inHalves([...times(30, refusal(400)), crash, DONE], FAIL_INVALID))).toEqual([
    ...times(30, "failed"),
    "retry",
    "done",
  ]);
  await expect(inHalves([...times(20, crash), DONE], FAIL_INVALID)).rejects.toBe(crash);
});
