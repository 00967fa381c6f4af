import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { ActionNeededError, createHttpClient, jsonApi, RefusedError, TryAgainError, z } from "../../../src/index.js";
import { serve } from "../../support/http-server.js";

const KEY = "a-secret-key";

async function apiAnswering(...answers) {
  const requests = [];
  const url = await serve(async (request, response) => {
    const [status, body, headers] = answers[Math.min(requests.length, answers.length - 1)];
    requests.push([request.method, request.url, request.headers["content-type"], await text(request)]);
    response.writeHead(status, headers).end(body);
  });
  return {
    requests,
    api: jsonApi(createHttpClient(), { baseUrl: `${url}/api/`, headers: { authorization: `Bearer ${KEY}` } }),
  };
}

const schema = z.object({ id: z.number() });

test("it sends queries, JSON and bytes, and reads past PHP's warnings", async () => {
  const { api, requests } = await apiAnswering([200, '<b>Warning</b> {"id": 1}'], [204]);
  expect(await api("orders", schema, { query: { a: "x y", b: undefined } })).toEqual({ id: 1 });
  await api("orders", z.undefined(), { body: { id: 2 } });
  await api("media", z.undefined(), {
    method: "PUT",
    body: Buffer.from("png"),
    headers: { "content-type": "image/png" },
  });
  expect(requests).toEqual([
    ["GET", "/api/orders?a=x+y", undefined, ""],
    ["POST", "/api/orders", "application/json", '{"id":2}'],
    ["PUT", "/api/media", "image/png", "png"],
  ]);
});

test("a search by POST is tried again, and a write is not", async () => {
  const [reading, writing] = [
    await apiAnswering([503], [200, '{"id": 1}']),
    await apiAnswering([503], [200, '{"id": 1}']),
  ];
  expect(await reading.api("search", schema, { body: {}, readOnly: true })).toEqual({ id: 1 });
  await expect(writing.api("orders", schema, { body: {} })).rejects.toThrow(TryAgainError);
});

test.each([
  [[401, ""], RefusedError, "does not accept the key"],
  [[403, "{}"], RefusedError, "lacks a permission"],
  [[422, `{"message": "Bad ${KEY}"}`], RefusedError, 'refused GET orders (HTTP 422): "Bad ***"'],
  [[500, `<h1>Oops ${KEY}</h1>`], TryAgainError, 'HTTP 500: "Oops ***"'],
  [[200, "<html>Captcha</html>", { "content-type": "text/html" }], ActionNeededError, "an HTML page"],
  [[200, '{"id": "Erika"}'], ActionNeededError, "not as expected: id: "],
  [
    [301, "", { location: `https://www.shop.example/api/orders?key=${KEY}` }],
    ActionNeededError,
    "redirects to https://www.shop.example,",
  ],
])("the answer %j is explained without its secrets", async (answer, type, message) => {
  const error = await (await apiAnswering(answer)).api("orders", schema).catch((thrown) => thrown);
  expect([error instanceof type, error.message]).toEqual([true, expect.stringContaining(message)]);
  expect(error.message).not.toMatch(new RegExp(`${KEY}|Erika`));
});

test("an error that comes with the status 200 is one", async () => {
  const baseUrl = await serve((_request, response) => response.end('{"success": false}'));
  const api = jsonApi(createHttpClient(), {
    baseUrl,
    readError: ({ success }) => (success ? undefined : { code: "no", message: "" }),
  });
  await expect(api("orders", z.unknown(), { body: {} })).rejects.toThrow(RefusedError);
});
