import { expect, test } from "vitest";
import { HOUR, MINUTE } from "../../src/commerce/time.js";
import { useGateway } from "../support/gateway.js";
import { signedIn, visitor } from "./visitor.js";

const gateway = useGateway();

test("nothing but the sign-in and its assets opens without a session", async () => {
  const { slug } = await gateway.addMemoryShop();
  const stranger = visitor(gateway);
  stranger.cookie = "shopimporter_session=made-up";
  const pages = [
    "",
    "add",
    "monitoring",
    "openapi.json",
    "shopimporter_gateway.php",
    "search?number=1",
    `shops/${slug}/xentral/calls`,
    "shops/none",
  ];
  for (const page of pages) expect((await stranger.get(`/admin/${page}`)).location).toMatch(/^\/admin\/sign-in/);
  expect((await stranger.post(`/admin/shops/${slug}/xentral`, {})).location).toBe("/admin/sign-in");
  expect((await stranger.get("/admin/assets/admin.css")).status).toBe(200);
});

test("the cookie is out of scripts' and other sites' reach, secure behind TLS, and no key to the API", async () => {
  const browser = visitor(gateway);
  const cookie = (await browser.signIn()).headers.get("set-cookie");
  expect(cookie).toMatch(/; Path=\/admin\/; HttpOnly; SameSite=Lax$/);
  expect(cookie).not.toContain(gateway.gateway.adminToken);
  expect((await browser.get("/api/shops")).status).toBe(401);
  expect((await visitor(gateway, { "x-forwarded-proto": "https" }).signIn()).headers.get("set-cookie")).toContain(
    "; Secure",
  );
});

test("pages allow nothing from elsewhere and nothing inline, and are not kept or framed", async () => {
  const browser = await signedIn(gateway);
  for (const path of ["/admin/", "/admin/sign-in", "/admin/none"]) {
    const { headers } = await browser.get(path);
    expect(headers.get("content-security-policy").split("; ").sort()).toEqual([
      "base-uri 'none'",
      "connect-src 'self'",
      "default-src 'none'",
      "form-action 'self'",
      "frame-ancestors 'none'",
      "img-src 'self'",
      "script-src 'self'",
      "style-src 'self'",
    ]);
    expect(headers.get("cache-control")).toBe("no-store");
  }
});

test("a form counts only with its own session's token, and from this site", async () => {
  const [browser, other] = [await signedIn(gateway), await signedIn(gateway)];
  const form = await browser.form("/admin/add/demo");
  form.set("slug", "demo");
  const refused = [
    await browser.post("/admin/add/demo", { slug: "demo" }),
    await other.post("/admin/add/demo", form),
    await browser.post("/admin/add/demo", form, { "sec-fetch-site": "same-site" }),
    await visitor(gateway).post(
      "/admin/sign-in",
      { token: gateway.gateway.adminToken },
      { "sec-fetch-site": "cross-site" },
    ),
  ];
  expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
  expect(await gateway.gateway.shops.list()).toEqual([]);
  expect((await browser.post("/admin/add/demo", form, { "sec-fetch-site": "same-origin" })).status).toBe(200);
});

test("a session ends with the sign-out, after twelve hours, and with a new admin token, but outlasts a restart", async () => {
  const isOpen = async (browser) => (await browser.get("/admin/")).status === 200;
  const [leaving, staying] = [await signedIn(gateway), await signedIn(gateway)];
  await leaving.post("/admin/sign-out", await leaving.form("/admin/monitoring"));
  await gateway.restart();
  expect([await isOpen(leaving), await isOpen(staying)]).toEqual([false, true]);
  gateway.clock.advance(12 * HOUR);
  expect(await isOpen(staying)).toBe(false);

  await staying.signIn();
  gateway.environment.ADMIN_TOKEN = "another-token";
  await gateway.restart();
  expect(await isOpen(staying)).toBe(false);
});

test.each([
  ["/admin/shops/a/orders?held=true", "/admin/shops/a/orders?held=true"],
  ["https://elsewhere.example/admin/", "/admin/"],
  ["//elsewhere.example/admin/", "/admin/"],
  ["/\\elsewhere.example/admin/", "/admin/"],
  ["/admin/..//elsewhere.example", "/admin/"],
])("a sign-in on the way to %s leads to %s", async (next, expected) => {
  expect((await visitor(gateway).signIn(`?${new URLSearchParams({ next })}`)).location).toBe(expected);
});

test("wrong tokens are throttled together with the API's, and lock nobody out", async () => {
  gateway.clock.advance(MINUTE);
  const browser = visitor(gateway);
  for (let attempt = 0; attempt < 9; attempt++) await browser.get("/api/shops");
  const guess = async () => (await browser.post("/admin/sign-in", { token: "guess" })).status;
  expect([await guess(), await guess(), (await browser.signIn()).status]).toEqual([401, 429, 303]);
});

test("the language follows the browser until one is chosen", async () => {
  const german = visitor(gateway, { "accept-language": "fr, de-CH;q=0.8, en;q=0.5" });
  expect((await german.get("/admin/sign-in")).text).toContain("Anmelden");
  [german.cookie] = (await german.get("/admin/sign-in?lang=en")).headers.get("set-cookie").split(";");
  expect((await german.get("/admin/sign-in")).html).toMatch(/<html lang="en">.*Sign in/s);
});
