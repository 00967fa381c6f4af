import { once } from "node:events";
import { createServer } from "node:http";
import { isIPv6 } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { RequestError } from "../sync/errors.js";
import { within } from "../sync/waiting.js";

export interface Listener {
  /** Where this machine reaches the server. */
  url: string;
  /** Takes no more requests, and cuts off those that outlast the given time. */
  close(graceMs: number): Promise<void>;
}

export async function listen(
  handle: (request: Request) => Response | Promise<Response>,
  { host, port }: { host: string; port: number },
): Promise<Listener> {
  // The adapter lets some Host headers through that make no address, such as 999.9.9.9.
  const checked = (request: Request): Response | Promise<Response> =>
    URL.canParse(request.url) ? handle(request) : new Response("The Host header is no address.\n", { status: 400 });
  // HTTP/1.0 needs no Host header.
  const server = createServer(getRequestListener(checked, { hostname: "localhost", overrideGlobalObjects: false }));
  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    throw new RequestError("invalid", `Cannot listen on ${host}:${port} (${error.code}). Choose another HOST or PORT.`);
  });
  const address = server.address();
  return {
    url: localUrl(host, address && typeof address === "object" ? address.port : port),
    async close(graceMs) {
      const closed = once(server.close(), "close");
      // A kept-alive connection becomes idle only after its answer.
      const sweeper = setInterval(() => server.closeIdleConnections(), 50);
      await within(graceMs, closed);
      clearInterval(sweeper);
      server.closeAllConnections();
    },
  };
}

export function localUrl(host: string, port: number): string {
  const reachable = { "0.0.0.0": "127.0.0.1", "::": "::1" }[host] ?? host;
  return new URL(`http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}`).origin;
}
