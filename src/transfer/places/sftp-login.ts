import { Socket } from "node:net";
import ssh2, { type ConnectConfig, type ServerHostKeyAlgorithm, type SFTPWrapper } from "ssh2";
import { ActionNeededError } from "../../shops/errors.js";
import type { ServerAddress } from "./address.js";
import type { Watcher } from "./connection.js";
import { loginRefused } from "./failures.js";
import { describeHostKey, type HostKey, parseHostKey } from "./host-key.js";
import { isPrivateKey, type Login, loginOf } from "./login.js";
import type { PlaceSettings } from "./settings.js";

/** ssh2's own choice, in its order. */
const ALGORITHMS: readonly ServerHostKeyAlgorithm[] = [
  "ssh-ed25519",
  "ecdsa-sha2-nistp256",
  "ecdsa-sha2-nistp384",
  "ecdsa-sha2-nistp521",
  "rsa-sha2-512",
  "rsa-sha2-256",
  "ssh-rsa",
];

const keyTypeOf = (algorithm: string): string => (algorithm.startsWith("rsa-") ? "ssh-rsa" : algorithm);

interface Attempt extends Login {
  address: ServerAddress;
  algorithms: ServerHostKeyAlgorithm[];
  pin: HostKey | undefined;
  watcher: Watcher;
  closing: AbortSignal;
}

/** Logs in, but only to the server that has the pinned key. `closing` ends the connection at any stage. */
export async function logIn(
  address: ServerAddress,
  settings: PlaceSettings,
  watcher: Watcher,
  closing: AbortSignal,
): Promise<SFTPWrapper> {
  const login = loginOf(settings);
  const pin = parseHostKey(settings.hostKey ?? "");
  const isPinned = (algorithm: string): number => Number(keyTypeOf(algorithm) === pin?.type);
  let algorithms = ALGORITHMS.toSorted((a, b) => isPinned(b) - isPinned(a));
  const shown: string[] = [];
  // A server shows one key per connection, and a fingerprint does not tell of which type. So ask for each in turn.
  do {
    const outcome = await attempt({ ...login, address, algorithms, pin, watcher, closing });
    if (!outcome) break;
    if (!("fingerprint" in outcome)) return outcome;
    shown.push(outcome.fingerprint);
    algorithms = algorithms.filter((algorithm) => keyTypeOf(algorithm) !== outcome.type);
  } while (pin && !pin.type && algorithms.length > 0 && shown.length < ALGORITHMS.length);

  if (shown.length === 0) throw noCommonAlgorithm(address.host);
  throw new ActionNeededError(
    pin
      ? `The server ${address.host} does not have the host key that was entered, but shows ${shown.join(", ")}.`
      : `No host key is entered for the server ${address.host}, which shows ${shown.join(", ")}.`,
    "Compare that with the fingerprint that the partner tells you, and if they match, enter it as the host key.",
  );
}

/** Gives the open channel, or the key that was not the pinned one, or nothing if the server has no such key. */
function attempt(options: Attempt): Promise<SFTPWrapper | HostKey | undefined> {
  const { address, user, secret, algorithms, pin, watcher, closing } = options;
  closing.throwIfAborted();
  const proof = isPrivateKey(secret) ? { privateKey: repairKey(secret) } : { password: secret, tryKeyboard: true };
  const client = new ssh2.Client();
  const socket = new Socket().setNoDelay();
  const close = (): void => {
    try {
      client.end();
    } catch {
      // After a fault in the protocol, ssh2 throws when asked to say goodbye.
    }
    socket.destroy();
  };
  closing.addEventListener("abort", close);

  return new Promise((resolve, reject) => {
    let fail: (error: unknown) => void = reject;
    const giveUp = (shown?: HostKey): void => {
      resolve(shown);
      socket.destroy();
    };
    const onClose = (): void => fail(new Error("the connection was closed"));
    client.on("close", onClose);
    client.on("error", ({ level, message }) => {
      if (message.includes("no matching host key")) giveUp();
      else if (message.includes("no matching")) fail(noCommonAlgorithm(address.host));
      else if (level === "client-authentication") fail(loginRefused(address.host));
    });
    client.on("error", (error) => fail(error));
    client.on("change password", () => fail(loginRefused(address.host)));
    client.on("keyboard-interactive", (_name, _instructions, _language, prompts, answer) =>
      answer(prompts.map(({ echo }) => (echo ? "" : secret))),
    );
    client.on("ready", () =>
      client.sftp((error, sftp) => {
        if (error) return fail(error);
        fail = watcher.lost;
        resolve(sftp.on("error", watcher.lost).on("close", onClose));
      }),
    );
    const config: ConnectConfig = {
      ...proof,
      sock: socket.connect(address.port, address.host),
      username: user,
      // The session has the time-out.
      readyTimeout: 0,
      algorithms: { serverHostKey: algorithms },
      hostVerifier(key: Buffer): boolean {
        watcher.progressed();
        const shown = describeHostKey(key);
        if (shown.fingerprint === pin?.fingerprint) return true;
        giveUp(shown);
        return false;
      },
    };
    client.connect(config);
  });
}

/** Puts back the line breaks that a one-line input drops or turns into spaces. */
function repairKey(secret: string): string {
  const [, begin, body = "", end] = /(-----BEGIN [A-Z ]+-----)(.*?)(-----END [A-Z ]+-----)/s.exec(secret) ?? [];
  const key = begin ? [begin, body.replace(/\s+/g, ""), end].join("\n") : secret;
  const [parsed] = [ssh2.utils.parseKey(key)].flat();
  if (parsed && !(parsed instanceof Error) && parsed.isPrivateKey()) return key;
  throw new ActionNeededError(
    "The private key cannot be read.",
    "Enter all of it, in OpenSSH's format and without a passphrase.",
  );
}

function noCommonAlgorithm(host: string): ActionNeededError {
  return new ActionNeededError(
    `The server ${host} offers no encryption that the gateway accepts.`,
    "Ask the partner to update the server.",
  );
}
