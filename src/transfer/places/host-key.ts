import { createHash } from "node:crypto";

export interface HostKey {
  fingerprint: string;
  /** Such as `ssh-ed25519`. A bare fingerprint does not tell. */
  type?: string;
}

/** A key as SSH sends it, which starts with the length and the name of its type. */
export function describeHostKey(key: Buffer): Required<HostKey> {
  const digest = createHash("sha256").update(key).digest("base64").replace(/=+$/, "");
  return { fingerprint: `SHA256:${digest}`, type: key.toString("latin1", 4, 4 + key.readUInt32BE(0)) };
}

/** Reads a fingerprint, a public key or a line of known_hosts. */
export function parseHostKey(text: string): HostKey | undefined {
  // These lines of known_hosts hold a key, but not one that the server may show.
  if (/@(revoked|cert-authority)\s/.test(text)) return undefined;
  const [, type, encoded] = /(?:^|\s)((?:ssh|ecdsa)-[\w-]+)\s+(AAAA[A-Za-z0-9+/]{60,}=*)(?=\s|$)/.exec(text) ?? [];
  if (encoded) {
    const key = describeHostKey(Buffer.from(encoded, "base64"));
    return key.type === type ? key : undefined;
  }
  const [fingerprint] = /\bSHA256:[A-Za-z0-9+/]{43}(?![A-Za-z0-9+/])/.exec(text) ?? [];
  return fingerprint ? { fingerprint } : undefined;
}
