import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { onTestFinished } from "vitest";
import { freshDatabase, scratchDirectory } from "../support/database.js";

export const storedText = (name) => readFileSync(new URL(`../fixtures/stored/${name}.jsonl`, import.meta.url), "utf8");

export function backupFile(text, change = (bytes) => bytes) {
  const path = join(scratchDirectory(), "backup.gz");
  writeFileSync(path, change(gzipSync(text)));
  return path;
}

/** A backup's rows by table. */
export function tablesIn(text) {
  const tables = {};
  for (const line of text.trim().split("\n").slice(1, -1)) {
    const [table, row] = JSON.parse(line);
    tables[table] = [...(tables[table] ?? []), row];
  }
  return tables;
}

export const tablesInFile = (path) => tablesIn(gunzipSync(readFileSync(path)).toString());

/** The environment of a gateway that has never run, on the server if this run has one. */
export async function newInstallation() {
  const { environment, drop } = await freshDatabase();
  onTestFinished(drop);
  return { ...environment, DATA_DIR: scratchDirectory() };
}
