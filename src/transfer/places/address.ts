import { posix } from "node:path";
import { fileURLToPath } from "node:url";

const DEFAULT_PORTS = { sftp: 22, ftps: 21, ftp: 21 } as const;

export interface ServerAddress {
  protocol: keyof typeof DEFAULT_PORTS;
  host: string;
  port: number;
  /** Absolute, or else relative to the login's home. */
  path: string;
}

export type Address = ServerAddress | { protocol: "file"; path: string };

/** Nothing for a text that is no address of a place. */
export function parseAddress(text: string): Address | undefined {
  // A URL's path ends at `?` or `#`, which would quietly name another folder.
  if (!/^(file|sftp|ftps?):\/\/[^?#\p{Cc}]+$/iu.test(text)) return undefined;
  try {
    const address = addressOf(text);
    return /\p{Cc}/u.test(address.path) || ("host" in address && !address.host) ? undefined : address;
  } catch {
    return undefined;
  }
}

function addressOf(text: string): Address {
  const url = new URL(text);
  if (url.protocol === "file:") return { protocol: "file", path: fileURLToPath(url) };
  const protocol = url.protocol.slice(0, -1) as ServerAddress["protocol"];
  // The parser gives `ftp://host` the path `/`, so only the text tells the home from the root.
  const path = /^\w+:\/\/[^/]*$/.test(text) ? "/~" : decodeURIComponent(url.pathname);
  return {
    protocol,
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port: url.port ? Number(url.port) : DEFAULT_PORTS[protocol],
    path: posix.normalize(path.replace(/^\/~(?=\/|$)/, ".")),
  };
}
