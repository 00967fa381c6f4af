import { setImmediate } from "node:timers/promises";
import { TLSSocket } from "node:tls";
import type { Client } from "basic-ftp";
import { codeOf } from "./failures.js";

/**
 * ProFTPD resets the waiting data connection before it says why it refuses a file. The library would close the
 * control connection then, so that one denied or vanished file ended the work on all others. A transfer that has
 * started still fails on a reset, through its stream.
 */
export function outlastResets(client: Client): void {
  const enterPassiveMode = client.prepareTransfer;
  const prepare: Client["prepareTransfer"] = async (ftp) => {
    const reply = await enterPassiveMode(ftp);
    // The library has just put the mode that worked in this function's place.
    client.prepareTransfer = prepare;
    const socket = ftp.dataSocket;
    // The library's are the newest listeners, and the others are Node's own.
    for (const event of ["error", "close"]) socket?.off(event, socket.listeners(event).at(-1) as () => void);
    socket?.on("error", (error) => {
      if (codeOf(error) !== "ECONNRESET" && codeOf(error) !== "EPIPE") ftp.closeWithError(error);
    });
    return reply;
  };
  client.prepareTransfer = prepare;
}

/** The library starts before a resumed TLS handshake is done, and an empty file would end in the middle of it. */
export async function* onceSecure(client: Client, chunks: Iterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const socket = client.ftp.dataSocket;
  if (socket instanceof TLSSocket && !socket.authorized) {
    await new Promise((resolve) => socket.once("secureConnect", resolve));
  }
  // Node finishes writing the handshake a turn later. Ending before that cuts off TLS's own goodbye.
  await setImmediate();
  yield* chunks;
}
