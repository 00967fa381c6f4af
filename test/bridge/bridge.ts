import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { serialize } from "php-serialize";
import { fromPhp, IMPORT_KEY, IMPORT_TOKEN } from "../support/erp.js";
import { serve } from "../support/http-server.js";
import { hasPhp } from "../support/php.js";

const ERP = fileURLToPath(new URL("erp.php", import.meta.url));
const phpSays = (condition) => hasPhp && String(spawnSync("php", ["-r", `echo ${condition};`]).stdout) === "1";

/** In CI a missing extension fails the tests instead of skipping them. */
export const canRunBridge = Boolean(process.env.CI) || phpSays("extension_loaded('curl')");
export const hasEnums = phpSays("PHP_VERSION_ID >= 80100");

/** The bridge in real PHP, one process per call. Data in a Buffer is serialized already. */
export function bridgeTo(url, { key = IMPORT_KEY, token = IMPORT_TOKEN, ...options } = {}) {
  const { resultClass = true, ini = [], broken = [], timeoutMs } = options;
  const fields = { gatewayUrl: url, gatewayKey: key, gatewayToken: token };
  const log = [];
  async function invoke(method, data = null) {
    const env = { PATH: process.env.PATH, RESULT_CLASS: resultClass ? "1" : "" };
    const settings = ["memory_limit=-1", ...ini].flatMap((setting) => ["-d", setting]);
    const running = promisify(execFile)("php", [...settings, ERP], { env });
    const encoded = (Buffer.isBuffer(data) ? data : Buffer.from(serialize(data))).toString("base64");
    running.child.stdin.end(JSON.stringify({ method, data: encoded, fields, broken, timeoutMs }));
    const result = JSON.parse((await running).stdout);
    log.push(...result.log);
    return result.answer;
  }
  return { log, invoke, call: (action, data) => invoke(`Import${action}`, data) };
}

/** A peer that answers whatever `script(data, callNumber)` gives. A Buffer is serialized already. */
export async function scriptedPeer(script) {
  const calls = [];
  const url = await serve(async (request, response) => {
    const body = await text(request);
    const data = fromPhp(new URLSearchParams(body).get("data"));
    calls.push({ action: /action=(\w+)/.exec(request.url)[1], data });
    const answer = script(data, calls.length);
    response.end((Buffer.isBuffer(answer) ? answer : Buffer.from(serialize(answer))).toString("base64"));
  });
  return { url, calls };
}

/** The address of a server that has just stopped. */
export async function stoppedServer() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return `http://127.0.0.1:${port}`;
}
