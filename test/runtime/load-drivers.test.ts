import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import * as exported from "../../src/index.js";
import { shopimporter } from "../cli/process.js";
import { freshDatabase, scratchDirectory } from "../support/database.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const IMPORT =
  'import { ActionNeededError, builtInDrivers, defineShopDriver, wrapShopDriver, z } from "shopimporter-gateway";';

const driver = (fields) =>
  `${IMPORT} export default defineShopDriver({ id: "mine", name: "Mine", settings: z.object({}), connect() {}, ${fields} });`;

/** A project with these files, and with a copy of the package that is not the one that runs. */
function project(files) {
  const cwd = scratchDirectory();
  const copy = join(cwd, "node_modules", "shopimporter-gateway");
  for (const part of ["package.json", "dist"]) cpSync(join(ROOT, part), join(copy, part), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), content);
  }
  return cwd;
}

test("the exports are the promised ones", () => {
  expect(Object.keys(exported).sort()).toEqual([
    ...["ActionNeededError", "HttpError", "RefusedError", "TryAgainError", "builtInDrivers", "createHttpClient"],
    ...["decimal", "defineShopDriver", "jsonApi", "startGateway", "wrapShopDriver", "z"],
  ]);
});

test("drivers load from files and packages, and their errors and secrets are understood", async () => {
  const cwd = project({
    "my drivers/list.mjs": `${IMPORT} export default [wrapShopDriver(builtInDrivers.demo, { id: "second", name: "Second" })];`,
    "node_modules/@acme/driver/package.json": '{"type": "module", "exports": {"import": "./main.js"}}',
    "node_modules/@acme/driver/main.js": driver(`
      settings: z.object({ apiKey: z.string().meta({ secret: true }) }),
      connect: () => ({ async check() { throw new ActionNeededError("It is locked.", "Unlock it."); } })`),
  });
  const environment = { ...(await freshDatabase()).environment, cwd, DRIVERS: "my drivers/list.mjs, @acme/driver" };
  const run = async (line, more = {}) => shopimporter({ ...environment, ...more }, ...line.split(" "));
  expect((await run("drivers")).stdout).toMatch(/second: Second.*mine: Mine/s);
  await run("shops add a --driver mine --set apiKey=hidden");
  expect((await run("shops check a")).stdout).toBe("It is locked. Unlock it.\n");
  expect((await run("shops show a")).stdout).not.toContain("hidden");

  // Its shop and orders outlast a start without it.
  const without = await run("shops show a", { DRIVERS: "" });
  expect([without.code, without.stderr]).toEqual([0, expect.stringContaining("name it in DRIVERS")]);
});

test.each([
  ["is missing", undefined, "Cannot find module"],
  ["has a syntax error", "export default {", "SyntaxError"],
  ["throws", 'throw new Error("No licence.")', "Error: No licence. Mend it, or take it out of DRIVERS."],
  ["has no default export", "export const driver = {};", "it has no default export"],
  ["lacks a part", driver("connect: undefined"), "connect: must be a function"],
  ["has no schema", driver("settings: {}"), "settings: must be a z.object()"],
  ["has an odd id", driver('id: "My Shop"'), "id: may hold lower-case"],
  ["takes a built-in's id", driver('id: "demo"'), 'there is a driver "demo" already'],
])("one that %s stops the start with its name and the cause", async (_case, content, cause) => {
  const cwd = project(content ? { "mine.mjs": content } : {});
  const { code, stderr } = await shopimporter({ cwd, DRIVERS: "./mine.mjs" }, "serve");
  expect([code, stderr]).toEqual([1, expect.stringContaining("The driver in ./mine.mjs cannot be used: ")]);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a program embeds the gateway with a driver of its own", async () => {
  const { environment } = await freshDatabase();
  const drivers = [exported.wrapShopDriver(exported.builtInDrivers.demo, { id: "mine" })];
  const { url, adminToken, stop } = await exported.startGateway({
    drivers,
    environment: { ...environment, PORT: "0", LOG_LEVEL: "silent" },
  });
  onTestFinished(stop);
  const listed = await (
    await fetch(`${url}/api/drivers`, { headers: { authorization: `Bearer ${adminToken}` } })
  ).json();
  expect(listed.map(({ id }) => id)).toEqual([...Object.keys(exported.builtInDrivers), "mine"]);
});
