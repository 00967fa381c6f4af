import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { onTestFinished, vi } from "vitest";

const BIN = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));

function start({ cwd, ...environment }, args) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { PORT: "0", ...environment } });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].on("data", (chunk) => {
      output[stream] += chunk;
    });
  }
  onTestFinished(() => child.kill("SIGKILL"));
  return { child, output, ended: once(child, "close").then(([code]) => ({ code, ...output })) };
}

/** Runs the built command to its end. */
export function shopimporter(environment, ...args) {
  return start(environment, args).ended;
}

export async function startServer(environment, ...args) {
  const { child, output, ended } = start(environment, ["serve", ...args]);
  const [, url] = await vi.waitUntil(() => /"url":"(.*?)"/.exec(output.stderr), { timeout: 50_000 });
  return {
    url,
    output,
    stop(signal) {
      child.kill(signal);
      return ended;
    },
  };
}
