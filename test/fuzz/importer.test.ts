import { expect, test } from "vitest";
import { decodePhp } from "../../src/importer/wire/encoding.js";
import { MAX_BODY_BYTES } from "../../src/importer/wire/form.js";
import { MAX_ARRAYS, MAX_VALUES, PhpFormatError, readPhp } from "../../src/importer/wire/php-reader.js";
import { diceFor } from "../simulation/dice.js";
import { form } from "../support/erp.js";
import { fixture, fixtureNames } from "../support/fixtures.js";
import { cappedGateway, ROUNDS, SEED } from "./capped-gateway.js";
import { damage, mutate, toPhp } from "./mutations.js";

const timeout = 120_000 + ROUNDS * 200;
const CALLS = fixtureNames("xentral")
  .map((name) => fixture(`xentral/${name}`))
  .map(({ action, body }) => ({ action, data: new URLSearchParams(body).get("data") }));

test("the PHP reader reads damaged recordings or refuses them with its own error", { timeout }, () => {
  const dice = diceFor(SEED, "reader");
  const outcomes = new Set();
  for (let round = 0; round < ROUNDS * 20; round++) {
    try {
      readPhp(damage(Buffer.from(dice.pick(CALLS).data, "base64"), dice));
      outcomes.add("read");
    } catch (error) {
      outcomes.add(error.constructor);
    }
  }
  expect(outcomes).toEqual(new Set(["read", PhpFormatError]));
});

test("the ERP's calls, mutated, are taken or refused with a cause and without a trace", { timeout }, async () => {
  const { erp, stored, expectWell } = await cappedGateway();
  const dice = diceFor(SEED, "importer");
  const refused = [];
  for (let round = 0; round < ROUNDS; round++) {
    const { action, data } = dice.pick(CALLS);
    const php = Buffer.from(toPhp(mutate(decodePhp(data), dice)));
    const body = form(dice.roll(10) === 0 ? damage(php, dice) : php);
    const { status, value } = await erp.send(action, body);
    expect([200, 400], `round ${round}, ${action}: ${value}`).toContain(status);
    expect(String(value), `round ${round}`).not.toMatch(/No result within/);
    // In a list, each article stands for itself.
    if (status === 400 && !php.toString().startsWith("a:2:{i:0")) refused.push({ action, body });
  }

  const before = await stored();
  for (const { action, body } of refused) {
    const { value } = await erp.send(action, body);
    if (!action.startsWith("getauftra")) expect(JSON.stringify(value)).toMatch(/(error|failed): .{10}/);
  }
  expect(refused.length).toBeGreaterThan(ROUNDS / 20);
  expect(await stored()).toEqual(before);
  await expectWell();
});

test("bodies at and beyond the limits are answered within the cap on memory", { timeout }, async () => {
  const { erp, stored, expectWell } = await cappedGateway();
  const before = await stored();
  const list = (count, item) =>
    `a:${count}:{${Array.from({ length: count }, (_, key) => `i:${key};${item}`).join("")}}`;
  const longest = Math.floor(MAX_BODY_BYTES * 0.7);
  const bodies = {
    "one long text": () => form(`s:${longest}:"${"x".repeat(longest)}";`),
    "the most numbers": () => form(list(MAX_VALUES, "i:1;")),
    "the most arrays": () => form(list(MAX_ARRAYS - 1, "a:3:{i:0;N;i:1;N;i:2;N;}")),
    "too many arrays": () => form(list(MAX_VALUES, "a:0:{}")),
    "the most bad articles": () => form(list(10_000, "i:1;")),
    "the most bad variants": () => form(list(1, `a:1:{s:17:"artikel_varianten";${list(MAX_VALUES - 2, "i:1;")}}`)),
    "too many values": () => form(list(2, list(MAX_VALUES / 2, "N;"))),
    "deep nesting": () => form("a:1:{i:0;".repeat(MAX_VALUES)),
    "millions of fields": () => form("N;") + "&a=".repeat(10_000_000),
  };
  for (const [name, body] of Object.entries(bodies)) {
    for (const action of ["sendlistlager", "sendlist"]) {
      const { value } = await erp.send(action, body());
      expect(value, `${name}, ${action}`).toMatch(/^error: (?!No result within|The gateway failed).{10}/);
    }
  }
  expect((await erp.send("sendlist", "", { "Content-Length": MAX_BODY_BYTES + 1 })).status).toBe(413);
  expect(await stored()).toEqual(before);
  await expectWell();
});
