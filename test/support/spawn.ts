import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

const BIN = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));
const KEPT_CHARACTERS = 2 ** 20;

/** Starts the built command, with nothing but this environment. `url` settles once a server listens, or has ended. */
export function spawnCommand({ cwd, ...environment }, args, nodeFlags = []) {
  const child = spawn(process.execPath, [...nodeFlags, BIN, ...args], { cwd, env: { PORT: "0", ...environment } });
  const output = { stdout: "", stderr: "" };
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  for (const stream of ["stdout", "stderr"]) {
    child[stream].on("data", (chunk) => {
      if (output[stream].length < KEPT_CHARACTERS) output[stream] += chunk;
    });
  }
  const url = new Promise((resolve) => {
    const look = () => {
      const [, found] = /"url":"(.*?)","msg":"listening"/.exec(output.stderr) ?? [];
      if (!found) return;
      resolve(found);
      child.stderr.off("data", look);
    };
    child.stderr.on("data", look);
    ended.then(() => resolve(undefined));
  });
  return {
    pid: child.pid,
    output,
    ended,
    url,
    stop(signal) {
      child.kill(signal);
      return ended;
    },
  };
}

/** A client for the admin API that throws on a failure. */
export function adminCaller(url, token) {
  return async (method, path, body) => {
    const response = await fetch(`${url()}/api${path}`, {
      method,
      headers: { authorization: `Bearer ${token}` },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(await response.text());
    return response.status === 204 ? undefined : response.json();
  };
}
