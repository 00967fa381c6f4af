import { randomBytes } from "node:crypto";
import { cpSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import postgres from "postgres";

export const serverUrl = process.env.USE_SERVER;

export function scratchDirectory() {
  return mkdtempSync(join(process.env.TEST_SCRATCH, "data-"));
}

export async function onServer(statement, url = serverUrl) {
  const client = postgres(url, { max: 1, onnotice() {} });
  return client.unsafe(statement).finally(() => client.end());
}

/** The environment of a gateway with a database of its own, on the server if this run has one. */
export async function freshDatabase() {
  const secrets = { ADMIN_TOKEN: "admin-token-for-tests", SECRET_KEY: "a secret key for tests, 32 or more" };
  const DATA_DIR = scratchDirectory();
  if (!serverUrl) {
    cpSync(join(process.env.TEST_SCRATCH, "template"), DATA_DIR, { recursive: true });
    return { environment: { ...secrets, DATA_DIR }, drop: async () => {} };
  }
  const name = `test_${randomBytes(6).toString("hex")}`;
  await onServer(`create database ${name}`);
  const DATABASE_URL = Object.assign(new URL(serverUrl), { pathname: name }).href;
  return {
    environment: { ...secrets, DATA_DIR, DATABASE_URL },
    drop: () => onServer(`drop database ${name} with (force)`),
  };
}
