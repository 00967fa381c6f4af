import { describe, expect, test } from "vitest";
import { ActionNeededError, TryAgainError } from "../../../src/shops/contract.js";
import { oauthSignature } from "../../../src/shops/woocommerce/authentication.js";
import { woocommerce } from "../../../src/shops/woocommerce/driver.js";
import { fixture } from "../../support/fixtures.js";
import { serve } from "../../support/http-server.js";
import { connect, connectTo, listAll } from "./connect.js";
import { KEYS } from "./fake/authentication.js";
import { htmlPage } from "./fake/shop.js";

const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable("it should have failed"),
    (error) => error,
  );

describe("authentication", () => {
  const vectors = fixture("woocommerce/auth-oauth1-vectors");
  const accepted = vectors.requests.filter(({ query }) => query.oauth_signature_method === "HMAC-SHA256");

  test.each(accepted)("signs $method $url as the real shop accepted it", ({ method, url, query }) => {
    const { oauth_signature: signature, ...signed } = query;
    expect(oauthSignature({ method, address: url, query: signed }, vectors.consumer_secret)).toBe(signature);
  });

  test.each([
    { https: true, authentication: "auto", header: true, secretInQuery: false },
    { https: true, authentication: "query", header: false, secretInQuery: true },
    { https: true, authentication: "oauth", header: false, secretInQuery: false },
    { https: false, authentication: "auto", header: false, secretInQuery: false },
  ])("$authentication works with https $https, under both kinds of permalink", async (way) => {
    const { shop, driver } = await connect({ authentication: way.authentication }, way);
    shop.addOrder(1);
    for (const plain of [false, true, false]) {
      shop.plainPermalinks = plain;
      expect((await listAll(driver)).ids).toEqual([1]);
      expect(await driver.acknowledge(["1"])).toEqual([{ status: "done" }]);
    }
    const { headers, query } = shop.requests.at(-1);
    expect("authorization" in headers).toBe(way.header);
    expect(Object.values(query).includes(KEYS.readWrite.apiKey)).toBe(way.secretInQuery);
  });

  test("finds plain permalinks when the first request is a write, and remembers them", async () => {
    const { shop, driver } = await connect();
    shop.plainPermalinks = true;
    shop.addOrder(1);
    expect(await driver.acknowledge(["1"])).toEqual([{ status: "done" }]);
    await listAll(driver);
    expect(shop.requests).toHaveLength(3);
  });

  test("OAuth works behind a proxy that hides HTTPS from WordPress", async () => {
    const { shop, driver } = await connect({ authentication: "oauth" }, { https: true });
    shop.hidesHttps = true;
    expect(await driver.check()).toEqual([]);
  });
});

describe("the connection check", () => {
  test.each([
    ["an unknown key", { apiUser: "ck_other" }, {}, /does not know this consumer key/],
    [
      "an unknown key under OAuth",
      { apiUser: "ck_other", authentication: "oauth" },
      {},
      /does not know this consumer key/,
    ],
    ["a wrong secret", { apiKey: "cs_other" }, {}, /secret is wrong.*Check apiKey/],
    [
      "a wrong secret under OAuth",
      { apiKey: "cs_other", authentication: "oauth" },
      {},
      /secret is wrong.*Site Address/,
    ],
    ["a read-only key", KEYS.readOnly, {}, /read-only.*Read\/Write/],
    ["a dropped header", {}, { dropsAuthorization: true }, /drops the Authorization header.*"query"/],
    ["hidden HTTPS", {}, { hidesHttps: true }, /does not see the request as HTTPS.*"oauth"/],
    ["an unknown status", { acknowledgedStatus: "packed" }, {}, /does not have .*packed/],
    ["an HTML page", {}, { intercept: () => htmlPage(200, "<h1>Are you human?</h1>") }, /HTML page.*Are you human\?/],
    ["a wrong clock", { authentication: "oauth" }, { clock: () => new Date(Date.now() + 16 * 60_000) }, /clocks/],
  ])("names %s with its remedy", async (_cause, settings, quirks, message) => {
    const { shop, driver } = await connect(settings, { https: true });
    Object.assign(shop, quirks);
    const error = await failureOf(driver.check());
    expect(error).toBeInstanceOf(ActionNeededError);
    expect(error.message).toMatch(message);
    expect(JSON.stringify(shop.requests.map(({ query }) => query))).not.toContain(KEYS.readWrite.apiKey);
  });

  test("names a user without rights, from the real shop's answer", async () => {
    const { shop, driver } = await connect();
    const { response } = Object.values(fixture("woocommerce/auth-errors"))
      .flat()
      .find(({ note }) => note?.includes("customer role"));
    shop.intercept = () => response;
    expect((await failureOf(driver.check())).message).toMatch(/lacks the rights.*shop manager/);
  });

  test("names where a redirect leads, and sends nothing there", async () => {
    let visits = 0;
    const elsewhere = await serve((_request, response) => response.end(String(++visits)));
    const { shop, driver } = await connect({ authentication: "query" }, { https: true });
    shop.intercept = ({ path, query }) => ({
      status: 301,
      headers: { location: `${elsewhere}/de${path}?${new URLSearchParams(query)}` },
    });
    const { message } = await failureOf(driver.check());
    expect(message).toContain(`redirects to ${elsewhere}/de,`);
    expect(message).not.toContain(KEYS.readWrite.apiKey);
    expect(visits).toBe(0);
  });

  test("changes nothing, and warns of plain HTTP, a cache and stock management that is off", async () => {
    const { shop, driver } = await connect();
    shop.managesStock = false;
    shop.intercept = async (_request, proceed) => ({ ...(await proceed()), headers: { "x-cache": "HIT" } });
    expect(await driver.check()).toEqual(
      [/plain HTTP/, /cache/, /Stock management/].map((text) => expect.stringMatching(text)),
    );
    expect(shop.requests.filter(({ method }) => method !== "GET").map(({ body }) => body)).toEqual([{}]);
  });
});

describe("answers that are not clean JSON", () => {
  test.each([
    ["a byte order mark and blank lines", "\uFEFF\r\n\n", []],
    ["PHP warnings", '<b>Warning</b>: Undefined key ["x"] in {main}<br>\n', [expect.stringMatching(/PHP warnings/)]],
  ])("are read after %s", async (_what, prefix, expectedWarnings) => {
    const { shop, driver, warnings } = await connect();
    shop.addOrder(1);
    shop.intercept = async (_request, proceed) => ({ raw: prefix + JSON.stringify((await proceed()).body) });
    expect((await listAll(driver)).ids).toEqual([1]);
    expect(warnings).toEqual(expectedWarnings);
  });

  test.each([
    ["a cut-off list", { raw: '[{"id":1,"meta_data":[]' }],
    ["an empty body", { raw: "" }],
    ["JSON of another shape", { body: { hello: "world" } }],
    ["a maintenance page", htmlPage(503, "Back soon")],
    ["a dropped connection", null],
  ])("%s is an error, never an empty list", async (_what, answer) => {
    const { shop, driver } = await connect();
    shop.intercept = () => answer;
    await expect(listAll(driver)).rejects.toThrow(/shop/);
  });

  test("a page that echoes the key does not get it into the error", async () => {
    const { shop, driver } = await connect({ authentication: "query" }, { https: true });
    shop.intercept = ({ query }) => htmlPage(403, `Blocked ${query.consumer_key} ${query.consumer_secret}`);
    expect((await failureOf(listAll(driver))).message).toContain('"Blocked *** ***"');
  });

  test("an answer with a cache's comment after it is read, and a broken one is quoted without its orders", async () => {
    const { shop, driver } = await connect();
    shop.intercept = () => ({ raw: '[{"id":1}]\n<!-- cached -->' });
    expect((await listAll(driver)).ids).toEqual([1]);
    shop.intercept = () => ({ raw: 'Notice: x [{"id":1,"order_key":"wc_order_1"}] more' });
    expect((await failureOf(listAll(driver))).message).toContain('"Notice: x".');
  });

  test("a rate limit passes on how long to wait", async () => {
    const { shop, driver } = await connect();
    shop.intercept = () => ({ status: 429, headers: { "retry-after": "30" }, raw: "" });
    const error = await failureOf(listAll(driver));
    expect(error).toBeInstanceOf(TryAgainError);
    expect(error.retryAfterMs).toBe(30_000);
  });

  test("a retried read is signed afresh, at an address that no cache knows", async () => {
    const { shop, driver } = await connect();
    shop.addOrder(1);
    shop.intercept = (_request, proceed) =>
      [proceed(), htmlPage(502, "Bad gateway")][shop.requests.length === 1 ? 1 : 0];
    expect((await listAll(driver)).ids).toEqual([1]);
    expect(new Set(shop.requests.map(({ query }) => query._)).size).toBe(2);
  });
});

describe("settings", () => {
  const parse = (settings) =>
    woocommerce.settings.safeParse({ apiUrl: "https://shop.example", ...KEYS.readWrite, ...settings });

  test.each([
    ["https://shop.example/", "https://shop.example"],
    [" https://Shop.example/store/wp-json/wc/v3/ ", "https://shop.example/store"],
    ["https://shop.example/wp-admin/admin.php?page=wc-settings", "https://shop.example"],
  ])("take %s as the shop's address", (apiUrl, expected) => {
    expect(parse({ apiUrl }).data.apiUrl).toBe(expected);
  });

  test.each([
    { apiUrl: "shop.example" },
    { apiUrl: "https://user:password@shop.example" },
    { apiUrl: "http://shop.example", authentication: "query" },
    { importStatuses: ["wc-processing"] },
    { importStatuses: ["checkout-draft"] },
    { acknowledgedStatus: "pending" },
    { apiSecret: "misspelt" },
  ])("refuse %j", (settings) => {
    expect(parse(settings).success).toBe(false);
  });

  test("an untrusted certificate is refused", async () => {
    const { generate } = await import("selfsigned");
    const { cert, private: key } = await generate();
    const url = await serve((_request, response) => response.end("[]"), { https: true, tls: { cert, key } });
    await expect(connectTo(url).check()).rejects.toThrow(/not trusted.*certificate/);
  });
});
