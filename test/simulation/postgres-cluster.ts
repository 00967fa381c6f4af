import { execFile, execFileSync } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { promisify } from "node:util";
import { onTestFinished } from "vitest";
import { postgresBin } from "../support/postgres-bin.js";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A Postgres server for this test alone, so that it can be crashed. */
export async function startCluster() {
  // Postgres refuses to run as root.
  const asOwner = (...command) =>
    process.getuid() === 0
      ? ["runuser", ["-u", "postgres", "--", ...command], { cwd: "/" }]
      : [command[0], command.slice(1)];
  const run = (name, ...args) => promisify(execFile)(...asOwner(join(postgresBin, name), ...args));
  const folder = execFileSync(...asOwner("mktemp", "-d", "/tmp/shopimporter-simulation.XXXXXX"))
    .toString()
    .trim();
  const [data, port] = [join(folder, "data"), await freePort()];
  await run(
    "initdb",
    "--pgdata",
    data,
    "--username=test",
    "--auth=trust",
    "--encoding=UTF8",
    "--no-locale",
    "--no-sync",
  );
  const cluster = {
    url: `postgres://test@127.0.0.1:${port}/postgres`,
    start: () =>
      run(
        "pg_ctl",
        "start",
        "--pgdata",
        data,
        "--log",
        join(folder, "log"),
        "--options",
        `-p ${port} -k ${folder} -c listen_addresses=127.0.0.1`,
      ),
    crash: () => run("pg_ctl", "stop", "--pgdata", data, "--mode=immediate"),
  };
  onTestFinished(async () => {
    await cluster.crash().catch(() => {});
    rmSync(folder, { recursive: true, force: true });
  });
  await cluster.start();
  return cluster;
}
