import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { item, orderBody } from "../shops/supplyxhain/client.js";
import { diceFor } from "../simulation/dice.js";
import { cappedGateway, ROUNDS, SEED } from "./capped-gateway.js";
import { damage, mutate, oddText } from "./mutations.js";

const timeout = 120_000 + ROUNDS * 200;
const inUrl = (odd) => encodeURIComponent(odd.slice(0, 2000).toWellFormed());

test("a reseller's requests, mutated, are served or refused, and only accepted orders exist", { timeout }, async () => {
  const { url, acme, erp, expectWell } = await cappedGateway();
  const dice = diceFor(SEED, "reseller");
  const accepted = new Set();
  let refusals = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const basket = { ...orderBody([item("MUG", 1 + dice.roll(3))]), downloadPDF: round % 40 === 0 };
    const json = Buffer.from(JSON.stringify(mutate(basket, dice)));
    const body = String(dice.roll(10) === 0 ? damage(json, dice) : json);
    const parameter = dice.pick(["search", "category", "limit", "page"]);
    const response = await dice.pick([
      () => acme.post("order_url", body),
      () => acme.post("quote_url", body),
      () => acme.get(`${url}/shops/shop/catalog?${parameter}=${inUrl(oddText(dice))}`),
    ])();
    const answer = await response.text();
    expect(response.status, `round ${round}: ${answer}`).toBeLessThan(500);
    if (response.ok && response.url.endsWith("/orders")) accepted.add(answer);
    if (!response.ok) expect(JSON.parse(answer).error.length, `refusal ${++refusals}`).toBeGreaterThan(10);
  }
  expect(Math.min(accepted.size, refusals)).toBeGreaterThan(ROUNDS / 20);
  expect(await erp.run()).toHaveLength(accepted.size);
  await expectWell();
});

test("strangers' requests to every route are refused and store nothing", { timeout }, async () => {
  const { url, stored, expectWell } = await cappedGateway();
  const before = await stored();
  const dice = diceFor(SEED, "stranger");
  const routes = ["importer/*/", "importer/shop/*", "shops/*/", "shops/shop/*", "shops/shop/orders/*", "images/*/*"];
  routes.push(
    "api/*",
    "api/shops/*",
    "admin/*",
    "admin/sign-in?next=*",
    "admin/shops/*",
    "metrics?*",
    "webhooks/xentral/*",
    "*",
  );
  const request = () => {
    const part = () => dice.pick([inUrl(oddText(dice)), "%", "%ff", "%c0%80", "..", "//"]);
    const body = oddText(dice);
    const head = [
      `${dice.pick(["GET", "POST", "POST", "PATCH", "DELETE", "HEAD"])} /${dice.pick(routes).replaceAll("*", part)} HTTP/1.0`,
      `${dice.pick(["Authorization: Bearer", "Cookie: a=", "Host:", "Origin:", "Accept-Language:"])} ${part()}`,
      `Content-Type: ${dice.pick(["application/json", "application/x-www-form-urlencoded", "multipart/form-data"])}`,
      `Content-Length: ${Buffer.byteLength(body)}`,
    ].join("\r\n");
    return Buffer.from(`${head}\r\n\r\n${body}`);
  };
  const send = async (bytes) => {
    const socket = connect(Number(new URL(url).port), "127.0.0.1");
    socket.write(bytes);
    // A refusal may close the connection while the body is still on its way.
    return (await text(socket).catch(() => "")).slice(9, 12);
  };
  const statuses = new Set();
  // Side by side, since failed sign-ins are slowed down.
  for (let round = 0; round < ROUNDS; round += 100) {
    for (const status of await Promise.all(Array.from({ length: 100 }, request).map(send))) statuses.add(status);
  }
  for (const host of ["999.9.9.9", "a.1"])
    expect(await send(`GET /admin/ HTTP/1.0\r\nHost: ${host}\r\n\r\n`)).toBe("400");
  expect([...statuses].filter((status) => status >= "500")).toEqual([]);
  expect([...statuses]).toEqual(expect.arrayContaining(["401", "404", "429"]));
  expect(await stored()).toEqual(before);
  await expectWell();
});
