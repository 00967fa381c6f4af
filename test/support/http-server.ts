import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** A server on loopback that lives as long as the current test. Returns its address. */
export async function serve(handle, { https = false, tls = undefined } = {}) {
  const pem = (name) => readFileSync(join(process.env.TEST_SCRATCH, `${name}.pem`));
  const server = https ? createTlsServer(tls ?? { key: pem("key"), cert: pem("cert") }, handle) : createServer(handle);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `${https ? "https" : "http"}://127.0.0.1:${server.address().port}`;
}
