import { randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { onServer } from "../test/support/database.js";
import { erpClient, IMPORT_KEY, IMPORT_TOKEN } from "../test/support/erp.js";
import { adminCaller, spawnCommand } from "../test/support/spawn.js";

const NODE_FLAGS = process.env.BENCH_NODE_FLAGS?.split(" ");
const SECRETS = { ADMIN_TOKEN: "benchmark", SECRET_KEY: "a secret key for the benchmark, 32 or more" };

/** Runs the built gateway on a new database: on the server at `serverUrl`, or embedded without one. */
export async function withGateway(serverUrl, work) {
  const name = `bench_${randomBytes(6).toString("hex")}`;
  const DATA_DIR = mkdtempSync(join(tmpdir(), "shopimporter-bench-"));
  const DATABASE_URL = serverUrl && Object.assign(new URL(serverUrl), { pathname: name }).href;
  const environment = { ...SECRETS, DATA_DIR, DATABASE_URL, NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS };
  if (serverUrl) await onServer(`create database ${name}`, serverUrl);
  // Another process creates the database, which takes more memory than using it.
  await spawnCommand(environment, ["drivers"]).ended;
  const server = spawnCommand(environment, ["serve"], NODE_FLAGS);
  try {
    const url = await server.url;
    if (!url) throw new Error(server.output.stderr);
    const api = adminCaller(() => url, SECRETS.ADMIN_TOKEN);
    return await work({
      url,
      sql: DATABASE_URL && ((statement) => onServer(statement, DATABASE_URL)),
      peakMemory: () => peakMegabytes(server.pid),
      async addShop(slug, fields) {
        await api("POST", "/shops", { slug, importKey: IMPORT_KEY, importToken: IMPORT_TOKEN, ...fields });
        return {
          erp: erpClient(() => `${url}/importer/${slug}/`),
          load: () => shopLoad(url, slug),
          async delivered(pauseMs = 100) {
            while ((await api("GET", `/shops/${slug}/outbox?limit=1`)).items.length > 0) await sleep(pauseMs);
          },
        };
      },
    });
  } finally {
    await server.stop("SIGTERM");
    rmSync(DATA_DIR, { recursive: true, force: true });
    if (serverUrl) await onServer(`drop database ${name} with (force)`, serverUrl);
  }
}

/** The requests that the gateway has made to a shop, and how long it waited for them. */
async function shopLoad(url, slug) {
  const metrics = await (
    await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${SECRETS.ADMIN_TOKEN}` } })
  ).text();
  const read = (part) =>
    Number(new RegExp(`shop_request_duration_seconds_${part}\\{shop="${slug}"\\} (.*)`).exec(metrics)?.[1] ?? 0);
  return { requests: read("count"), seconds: read("sum") };
}

function peakMegabytes(pid) {
  if (process.platform !== "linux") return "Linux only";
  return Math.round((/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1] * 1024) / 1e6);
}
