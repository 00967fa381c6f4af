import { posix } from "node:path";
import type { FileEntryWithStats, SFTPWrapper, Stats } from "ssh2";
import type { ServerAddress } from "./address.js";
import { type Connection, readChunks, type Watcher } from "./connection.js";
import { codeOf, ignoring, noSuchBase } from "./failures.js";
import type { FileFacts, FilePath, Folder } from "./place.js";
import type { PlaceSettings } from "./settings.js";
import { logIn } from "./sftp-login.js";

const STATUS = { noSuchFile: 2, noConnection: 6, connectionLost: 7 };

function call<Result = void>(start: (done: (error?: Error | null, result?: Result) => void) => void): Promise<Result> {
  return new Promise((resolve, reject) =>
    start((error, result) => (error ? reject(error) : resolve(result as Result))),
  );
}

function factsOf(name: string, stats: Stats | undefined): FileFacts | undefined {
  return stats?.isFile() ? { name, size: stats.size, modifiedAt: new Date(stats.mtime * 1000) } : undefined;
}

export function connectBySftp(address: ServerAddress, settings: PlaceSettings, watcher: Watcher): Connection {
  const closing = new AbortController();
  let sftp: SFTPWrapper;
  // SFTP takes a relative path from the login's home.
  const pathOf = (path: FilePath | readonly [Folder]): string => posix.join(address.path, ...path);

  async function isFolder(path: string): Promise<boolean> {
    const stats = await call<Stats>((done) => sftp.stat(path, done)).catch(ignoring(STATUS.noSuchFile));
    return stats?.isDirectory() ?? false;
  }

  async function withHandle(path: FilePath, flags: "r" | "w", work: (handle: Buffer) => Promise<void>): Promise<void> {
    const handle = await call<Buffer>((done) => sftp.open(pathOf(path), flags, done));
    try {
      await work(handle);
    } finally {
      // Some servers store a file only now, so this can fail too.
      await call((done) => sftp.close(handle, done));
    }
  }

  return {
    async open() {
      sftp = await logIn(address, settings, watcher, closing.signal);
      if (!(await isFolder(address.path))) throw noSuchBase(address.path);
    },
    async prepare(folder) {
      const path = pathOf([folder]);
      if (await isFolder(path)) return;
      await call((done) => sftp.mkdir(path, done)).catch(async (error: unknown) => {
        // The partner may have been faster.
        if (!(await isFolder(path))) throw error;
      });
    },
    async list(folder) {
      const entries = await call<FileEntryWithStats[]>((done) => sftp.readdir(pathOf([folder]), done));
      return entries.flatMap(({ filename, attrs }) => factsOf(filename, attrs) ?? []);
    },
    async find(path) {
      const stats = await call<Stats>((done) => sftp.lstat(pathOf(path), done)).catch(ignoring(STATUS.noSuchFile));
      return factsOf(path[1], stats);
    },
    read: (path, take) =>
      withHandle(path, "r", (handle) =>
        readChunks(
          (buffer, position) => call<number>((done) => sftp.read(handle, buffer, 0, buffer.length, position, done)),
          take,
        ),
      ),
    write: (path, chunks) =>
      withHandle(path, "w", async (handle) => {
        let position = 0;
        for (const chunk of chunks) {
          await call((done) => sftp.write(handle, Buffer.from(chunk), 0, chunk.length, position, done));
          position += chunk.length;
        }
      }),
    move: (from, to) => call((done) => sftp.rename(pathOf(from), pathOf(to), done)),
    remove: (path) => call((done) => sftp.unlink(pathOf(path), done)),
    isRefusal(error) {
      // Servers send statuses of later versions of SFTP too, such as 11 for a name that is taken.
      const code = codeOf(error);
      return typeof code === "number" && code !== STATUS.noConnection && code !== STATUS.connectionLost;
    },
    close: () => closing.abort(),
  };
}
