import { posix } from "node:path";
import { Readable, Writable } from "node:stream";
import { Client, FTPError } from "basic-ftp";
import type { ServerAddress } from "./address.js";
import { type Connection, isUsableName, type Watcher } from "./connection.js";
import { ignoring, noSuchBase } from "./failures.js";
import { onceSecure, outlastResets } from "./ftp-data.js";
import { listFiles } from "./ftp-listing.js";
import { isFinalReply, logIn, onFinalReply } from "./ftp-login.js";
import { loginOf } from "./login.js";
import type { FileFacts, FilePath, Folder } from "./place.js";
import type { PlaceSettings } from "./settings.js";

/** The reply for a file that is missing, and for one that is denied. */
const UNAVAILABLE = 550;

export function connectByFtp(
  address: ServerAddress,
  settings: PlaceSettings,
  watcher: Watcher,
  timeoutMs: number,
): Connection {
  // The session's time-out comes first. This one ends a data connection that is still being set up by then.
  const client = new Client(timeoutMs * 2, { allowSeparateTransferHost: false });
  outlastResets(client);
  let base = "";
  // Absolute, so that no name is taken for an option or loses a leading space.
  const pathOf = (path: FilePath | readonly [Folder]): string => posix.join(base, ...path);

  /** A listing without MLSD has times to the minute or the day, and in an unknown zone. */
  async function factsOf(path: FilePath, size: number, listedAt?: Date): Promise<FileFacts> {
    return { name: path[1], size, modifiedAt: listedAt ?? (await client.lastMod(pathOf(path))) };
  }

  /** If a transfer fails without the server's reply, that reply is still due and would be taken for the next one. */
  function transfer<Result>(running: Promise<Result>): Promise<Result> {
    return running.catch((error: unknown) => {
      if (!(error instanceof FTPError)) watcher.lost(error);
      throw error;
    });
  }

  return {
    async open() {
      await logIn(client, address, loginOf(settings));
      base = posix.isAbsolute(address.path) ? address.path : posix.join(await client.pwd(), address.path);
      await client.cd(base).catch(onFinalReply(noSuchBase(address.path)));
    },
    async prepare(folder) {
      const path = pathOf([folder]);
      if (await client.cd(path).catch(ignoring(UNAVAILABLE))) return;
      // If the partner was faster, this fails and the folder is there.
      await client.send(`MKD ${path}`).catch(ignoring(UNAVAILABLE));
      await client.cd(path);
    },
    async list(folder) {
      // `prepare` has changed to the folder.
      const files: { name: string }[] = [];
      for (const { name, size, modifiedAt } of await transfer(listFiles(client))) {
        const facts = isUsableName(name)
          ? await factsOf([folder, name], size, modifiedAt).catch(ignoring(UNAVAILABLE))
          : { name };
        if (facts) files.push(facts);
        watcher.progressed();
      }
      return files;
    },
    async find(path) {
      try {
        return await factsOf(path, await client.size(pathOf(path)));
      } catch (error) {
        if (!isFinalReply(error)) throw error;
      }
      // Only a listing tells a missing file from a denied one.
      await client.cd(pathOf([path[0]]));
      const entry = (await transfer(listFiles(client))).find(({ name }) => name === path[1]);
      return entry && factsOf(path, entry.size, entry.modifiedAt);
    },
    async read(path, take) {
      // Failing the stream would close the connection, and with it the work on all other files.
      let stop: { cause: unknown } | undefined;
      const sink = new Writable({
        write(chunk: Buffer, _encoding, done) {
          try {
            if (!stop) take(chunk);
          } catch (cause) {
            stop = { cause };
          }
          done();
        },
      });
      await transfer(client.downloadTo(sink, pathOf(path)));
      if (stop) throw stop.cause;
    },
    async write(path, chunks) {
      await transfer(client.uploadFrom(Readable.from(onceSecure(client, chunks)), pathOf(path)));
    },
    move: async (from, to) => void (await client.rename(pathOf(from), pathOf(to))),
    remove: async (path) => void (await client.remove(pathOf(path))),
    // A server may report a denial with the code of a passing fault.
    isRefusal: (error) =>
      isFinalReply(error) || (error instanceof FTPError && /permission denied/i.test(error.message)),
    close: () => client.close(),
  };
}
