import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { KEYS } from "../shops/woocommerce/fake/authentication.js";
import { FakeWooCommerce, htmlPage } from "../shops/woocommerce/fake/shop.js";
import { freshDatabase, scratchDirectory } from "../support/database.js";
import { erpClient, IMPORT_KEY, IMPORT_TOKEN } from "../support/erp.js";
import { shopimporter, startServer } from "./process.js";

const patiently = { timeout: 30_000 };

test("a first start makes its own secrets, shows the demo, serves commands, and stops cleanly", {
  timeout: 120_000,
}, async () => {
  const environment = { DATA_DIR: join(scratchDirectory(), "new") };
  const server = await startServer(environment, "--demo");
  expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
  await expect.poll(() => server.output.stdout, patiently).toContain("shopimporter poll demo");
  expect(server.output.stdout).toContain(`${server.url}/importer/demo/`);

  const secretsFile = join(environment.DATA_DIR, "secrets.json");
  if (process.platform !== "win32") expect(statSync(secretsFile).mode & 0o777).toBe(0o600);
  expect((await shopimporter(environment, "token")).stdout).toBe(
    `${JSON.parse(readFileSync(secretsFile)).ADMIN_TOKEN}\n`,
  );
  expect((await shopimporter(environment, "poll", "demo")).stdout).toMatch(
    /Order 1001 .*55.65 EUR.*Held: Gift box.*Nothing was acknowledged/s,
  );
  expect(await shopimporter(environment, "serve")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Another process is using"),
  });

  const { code, stdout, stderr } = await server.stop("SIGTERM");
  expect([code, stderr.trim().split("\n").map(JSON.parse).at(-1).msg]).toEqual([0, "stopped"]);
  for (const secret of Object.values(JSON.parse(readFileSync(secretsFile))))
    expect(stdout + stderr).not.toContain(secret);
});

test.each(["SIGKILL", "SIGTERM"])(
  "what was accepted before %s is delivered after it, once",
  { timeout: 120_000 },
  async (signal) => {
    const { environment } = await freshDatabase();
    const shop = await FakeWooCommerce.start();
    shop.addOrder(1);
    const product = shop.addProduct("MUG");
    let server = await startServer(environment);
    const erp = erpClient(() => `${server.url}/importer/woo/`);
    const settings = Object.entries({ apiUrl: shop.url, ...KEYS.readWrite }).flatMap(([name, value]) => [
      "--set",
      `${name}=${value}`,
    ]);
    const credentials = ["--import-key", IMPORT_KEY, "--import-token", IMPORT_TOKEN];
    await shopimporter(environment, "shops", "add", "woo", "--driver", "woocommerce", ...settings, ...credentials);
    expect(await erp.importedIds()).toEqual(["1"]);

    // The shop mails the note and then hangs, so the gateway ends without knowing.
    shop.intercept = ({ route, method }, proceed) => {
      if (route.startsWith("products")) return htmlPage(503, "");
      const answer = proceed();
      return method === "POST" && route.endsWith("notes") ? new Promise(() => {}) : answer;
    };
    await erp.ship("1", "A1");
    await expect.poll(() => shop.notes.length, patiently).toBe(1);
    expect(await erp.stock("MUG", 4)).toBe(1);
    expect((await server.stop(signal)).code).toBe(signal === "SIGTERM" ? 0 : null);

    shop.intercept = (_request, proceed) => proceed();
    server = await startServer(environment);
    await expect.poll(() => [shop.orders.get(1).status, product.stock_quantity], patiently).toEqual(["completed", 4]);
    expect([shop.notes.length, await erp.count()]).toEqual([1, 0]);
  },
);

test.each([
  [{ PORT: "http" }, /PORT: must be a port number/],
  [{ SECRET_KEY: "short" }, /SECRET_KEY: must have 32 characters/],
  [{ DATABASE_URL: "postgres://user:hunter2@127.0.0.1:1/db" }, /set ADMIN_TOKEN and SECRET_KEY/],
])("the environment %j is refused with a remedy", async (environment, message) => {
  const { code, stderr } = await shopimporter({ DATA_DIR: scratchDirectory(), ...environment }, "serve");
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(stderr).not.toContain("hunter2");
});

test("an admin token that was emptied in the file does not open the API to everyone", async () => {
  const DATA_DIR = scratchDirectory();
  writeFileSync(join(DATA_DIR, "secrets.json"), '{"ADMIN_TOKEN": " "}');
  expect(await shopimporter({ DATA_DIR }, "serve")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("empty value"),
  });
});
