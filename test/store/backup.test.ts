import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { restoreBackup } from "../../src/runtime/backup-file.js";
import { readConfig } from "../../src/runtime/config.js";
import { openStorage } from "../../src/runtime/storage.js";
import { shopimporter, startServer } from "../cli/process.js";
import { freshDatabase, scratchDirectory } from "../support/database.js";
import { erpClient, IMPORT_KEY, IMPORT_TOKEN } from "../support/erp.js";
import { adminCaller } from "../support/spawn.js";
import { backupFile, newInstallation, storedText, tablesInFile } from "./stored-data.js";

const STORED = storedText("schema-5");
const newPath = () => join(scratchDirectory(), "backup.gz");
const sorted = (tables) => Object.entries(tables).map(([name, rows]) => [name, rows.map(JSON.stringify).sort()]);

test("a backup of a running embedded gateway moves it, row for row, and the ERP goes on where it was", async () => {
  const secrets = { ADMIN_TOKEN: "admin-token-for-tests", SECRET_KEY: "a secret key for tests, 32 or more" };
  const embedded = { ...secrets, DATA_DIR: scratchDirectory() };
  const old = await startServer(embedded);
  const credentials = { importKey: IMPORT_KEY, importToken: IMPORT_TOKEN };
  await adminCaller(() => old.url, secrets.ADMIN_TOKEN)("POST", "/shops", {
    slug: "a",
    driver: "demo",
    ...credentials,
  });
  const before = erpClient(() => `${old.url}/importer/a/`);
  const [first, ...rest] = (await before.batch()).map(({ id }) => id);
  await before.acknowledge(first);
  const [saved, savedAgain] = [newPath(), newPath()];
  expect(await shopimporter(embedded, "backup", saved)).toMatchObject({ code: 0 });
  expect(statSync(saved).mode & 0o777).toBe(0o600);

  const moved = await newInstallation();
  expect(await shopimporter(moved, "restore", saved)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Restored \d+ rows/),
  });
  await shopimporter(moved, "backup", savedAgain);
  expect(sorted(tablesInFile(savedAgain))).toEqual(sorted(tablesInFile(saved)));

  const { url } = await startServer(moved);
  expect(rest.length).toBeGreaterThan(0);
  expect(await erpClient(() => `${url}/importer/a/`).importedIds()).toEqual(rest);
  await adminCaller(() => url, secrets.ADMIN_TOKEN)("POST", "/shops", { slug: "b", driver: "demo", ...credentials });
  expect(await erpClient(() => `${url}/importer/b/`).importedIds()).toEqual([first, ...rest]);
});

test("a restore that fails leaves nothing, names the cause, and can be repeated", async () => {
  const environment = await newInstallation();
  const restore = (path, more = {}) => restoreBackup(readConfig({ ...environment, ...more }), path);
  const lines = STORED.trim().split("\n");
  const withoutLine = (index) => backupFile(lines.toSpliced(index, 1).join("\n"));
  const cases = [
    [newPath(), /There is no file/],
    [backupFile("", () => "plain text"), /damaged, or no backup/],
    [backupFile(""), /is no backup/],
    [backupFile(STORED, (bytes) => bytes.subarray(0, -500)), /damaged/],
    [backupFile(STORED, (bytes) => bytes.fill(0, bytes.length - 8, bytes.length - 4)), /damaged/],
    [withoutLine(-1), /Nothing was restored. The backup is incomplete/],
    [withoutLine(-2), /Nothing was restored. The backup is incomplete/],
    [backupFile(STORED.replace('"migrations":5', '"migrations":5000')), /from a newer release/],
    [backupFile(STORED.replace('"format":1', '"format":2')), /from a newer release/],
  ];
  for (const [path, message] of cases) await expect(restore(path)).rejects.toThrow(message);
  await expect(restore(backupFile(STORED), { SECRET_KEY: "x".repeat(32) })).rejects.toThrow(/another SECRET_KEY/);
  const twice = backupFile(lines.toSpliced(4, 1, lines[3]).join("\n"));
  await expect(restore(twice)).rejects.toThrow(/^Nothing was restored\.(?!.*Muster)/s);

  expect(await restore(backupFile(STORED))).toBe(62);
  await expect(restore(backupFile(STORED))).rejects.toThrow(/in use already/);
});

test("a backup that fails says so and leaves no file", async () => {
  const { environment, drop } = await freshDatabase();
  const path = join(scratchDirectory(), "missing", "backup.gz");
  const { code, stderr } = await shopimporter(environment, "backup", path).finally(drop);
  expect([code, existsSync(path)]).toEqual([1, false]);
  expect(stderr).toMatch(/no such file or directory/);
});

test("a database that a newer release has migrated is refused", async () => {
  const { environment, drop } = await freshDatabase();
  const config = readConfig(environment);
  const { db, close } = await openStorage(config);
  await db.execute(sql`insert into drizzle.__drizzle_migrations (hash, created_at) values ('later', 9999999999999)`);
  await close();
  await expect(openStorage(config).finally(drop)).rejects.toThrow(/belongs to a newer release/);
});

test("the embedded database has the format on disk that released gateways wrote", () => {
  // Postgres cannot open another major version's files. An update of PGlite that changes this needs a conversion.
  expect(readFileSync(join(process.env.TEST_SCRATCH, "template/postgres/PG_VERSION"), "utf8")).toBe("19\n");
});
