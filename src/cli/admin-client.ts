import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { MINUTE } from "../commerce/time.js";
import { startGateway } from "../gateway.js";
import type { Config } from "../runtime/config.js";
import { announcedServer, knownAdminToken } from "../runtime/data-dir.js";
import { DataDirInUseError } from "../runtime/storage.js";

/** A view of the admin API as it arrives in JSON. */
export type Json<View> = View extends Date
  ? string
  : View extends object
    ? { [Key in keyof View]: Json<View[Key]> }
    : View;

export interface AdminClient {
  call<View>(method: string, path: string, body?: object): Promise<Json<View>>;
  download(path: string): Promise<AsyncIterable<Uint8Array> | Uint8Array[]>;
  /** False when no server was found, so that nothing delivers the outbox right now. */
  serverFound: boolean;
}

const errorSchema = z.object({ error: z.object({ message: z.string() }) });

/** Commands always go through the admin API: the running server's if that holds the database, else their own. */
export async function withAdminClient<Result>(
  config: Config,
  work: (client: AdminClient) => Promise<Result>,
): Promise<Result> {
  const giveUpAt = performance.now() + MINUTE;
  for (;;) {
    const quiet = {
      ...config,
      logLevel: ["debug", "trace", "silent"].includes(config.logLevel) ? config.logLevel : "error",
    };
    const gateway = await startGateway(quiet, { role: "command" }).catch((error: unknown) => {
      if (!(error instanceof DataDirInUseError) || performance.now() > giveUpAt) throw error;
    });
    if (gateway) return work(client(gateway.url, gateway.adminToken, false)).finally(gateway.stop);
    const url = await announcedServer(config.dataDir);
    if (url) return work(client(url, (await knownAdminToken(config)) ?? "", true));
    // The holder is another command, or a server that is starting or stopping.
    await sleep(200);
  }
}

function client(url: string, token: string, serverFound: boolean): AdminClient {
  async function send(method: string, path: string, body?: object): Promise<Response> {
    const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
    const response = await fetch(`${url}/api${path}`, { method, headers, body: JSON.stringify(body) }).catch(() => {
      throw new Error(`The running gateway does not answer at ${url}.`);
    });
    if (!response.ok) throw new Error(errorSchema.parse(await response.json()).error.message);
    return response;
  }
  return {
    serverFound,
    download: async (path) => (await send("GET", path)).body ?? [],
    async call<View>(method: string, path: string, body?: object): Promise<Json<View>> {
      const response = await send(method, path, body);
      const answer: unknown = response.status === 204 ? {} : await response.json();
      // The answer is our own API's, built from these very types.
      return answer as Json<View>;
    },
  };
}

/** A path of the admin API, with each value escaped. */
export function route(parts: TemplateStringsArray, ...values: string[]): string {
  return String.raw(parts, ...values.map(encodeURIComponent));
}

export function queryString(values: Record<string, string | undefined>): string {
  const given = Object.entries(values).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return `?${new URLSearchParams(given)}`;
}
