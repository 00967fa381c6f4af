import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import postgres from "postgres";
import { erpClient, IMPORT_KEY, IMPORT_TOKEN } from "../test/support/erp.js";

const BIN = fileURLToPath(new URL("../dist/bin.js", import.meta.url));
const NODE_FLAGS = process.env.BENCH_NODE_FLAGS?.split(" ") ?? [];
const SECRETS = { ADMIN_TOKEN: "benchmark", SECRET_KEY: "a secret key for the benchmark, 32 or more" };

async function onServer(url, statement) {
  const client = postgres(url, { max: 1 });
  return client.unsafe(statement).finally(() => client.end());
}

/** Runs the built gateway on a new database: on the server at `serverUrl`, or embedded without one. */
export async function withGateway(serverUrl, work) {
  const name = `bench_${randomBytes(6).toString("hex")}`;
  const DATA_DIR = mkdtempSync(join(tmpdir(), "shopimporter-bench-"));
  const DATABASE_URL = serverUrl && Object.assign(new URL(serverUrl), { pathname: name }).href;
  if (serverUrl) await onServer(serverUrl, `create database ${name}`);
  const child = spawn(process.execPath, [...NODE_FLAGS, BIN, "serve"], {
    env: { ...SECRETS, PORT: "0", DATA_DIR, DATABASE_URL },
  });
  const closed = once(child, "close");
  try {
    const lines = createInterface(child.stderr);
    const [first] = await once(lines, "line");
    const { url } = JSON.parse(first);
    const api = async (method, path, body) => {
      const headers = { authorization: `Bearer ${SECRETS.ADMIN_TOKEN}` };
      const response = await fetch(`${url}/api${path}`, { method, headers, body: JSON.stringify(body) });
      if (!response.ok) throw new Error(await response.text());
      return response.json();
    };
    return await work({
      url,
      api,
      sql: (statement) => onServer(DATABASE_URL, statement),
      async addShop(slug, fields) {
        await api("POST", "/shops", { slug, importKey: IMPORT_KEY, importToken: IMPORT_TOKEN, ...fields });
        return erpClient(() => `${url}/importer/${slug}/`);
      },
    });
  } finally {
    child.kill();
    await closed;
    rmSync(DATA_DIR, { recursive: true, force: true });
    if (serverUrl) await onServer(serverUrl, `drop database ${name} with (force)`);
  }
}
