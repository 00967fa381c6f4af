import { constants } from "node:fs";
import { type FileHandle, lstat, mkdir, open, readdir, realpath, rename, unlink, writeFile } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { ActionNeededError } from "../../shops/errors.js";
import { type Connection, isUsableName, readChunks, type Watcher } from "./connection.js";
import { codeOf, ignoring } from "./failures.js";
import type { FileFacts, FilePath, Folder } from "./place.js";

const REFUSALS = /^E(ACCES|PERM|ROFS|NOSPC|DQUOT|NOENT|NOTDIR|ISDIR|LOOP|NXIO|XDEV|NAMETOOLONG)$/;

/** A folder on this machine, which must be at or below `FILES_ROOT` wherever its links lead. */
export function connectLocally(base: string, filesRoot: string | undefined, watcher: Watcher): Connection {
  let root = "";
  const realFolders = new Map<Folder, string>();
  const folderOf = (folder: Folder): string => realFolders.get(folder) ?? join(base, folder);
  const fileOf = ([folder, name]: FilePath): string => join(folderOf(folder), name);

  async function find(path: FilePath): Promise<FileFacts | undefined> {
    const stats = await lstat(fileOf(path)).catch(ignoring("ENOENT"));
    return stats?.isFile() ? { name: path[1], size: stats.size, modifiedAt: stats.mtime } : undefined;
  }

  return {
    async open() {
      root = await resolveRoot(filesRoot);
      await ensureInside(root, base);
    },
    async prepare(folder) {
      realFolders.set(folder, await ensureInside(root, join(base, folder)));
    },
    async list(folder) {
      const files: { name: string }[] = [];
      for (const name of await readdir(folderOf(folder))) {
        const facts = isUsableName(name) ? await find([folder, name]) : { name };
        if (facts) files.push(facts);
        watcher.progressed();
      }
      return files;
    },
    find,
    // A link or a FIFO may have taken the file's place since it was found.
    read: (path, take) =>
      withHandle(fileOf(path), constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK, async (file) => {
        if (!(await file.stat()).isFile()) throw Object.assign(new Error("No regular file"), { code: "ENXIO" });
        await readChunks(async (buffer, position) => (await file.read({ buffer, position })).bytesRead, take);
      }),
    async write(path, chunks) {
      // Always a new file, so that nothing is written through a link or into a FIFO.
      await unlink(fileOf(path)).catch(ignoring("ENOENT"));
      await withHandle(fileOf(path), "wx", async (file) => {
        await writeFile(file, chunks);
        await file.sync();
      });
      await syncFolder(folderOf(path[0]));
    },
    async move(from, to) {
      await rename(fileOf(from), fileOf(to));
      for (const folder of new Set([to[0], from[0]])) await syncFolder(folderOf(folder));
    },
    async remove(path) {
      await unlink(fileOf(path));
      await syncFolder(folderOf(path[0]));
    },
    isRefusal: (error) => REFUSALS.test(String(codeOf(error))),
    close() {},
  };
}

async function resolveRoot(filesRoot: string | undefined): Promise<string> {
  const root = filesRoot && (await realpath(filesRoot).catch(ignoring("ENOENT")));
  if (root) return root;
  throw new ActionNeededError(
    "Folders on the gateway's machine are switched off.",
    "Set FILES_ROOT to an existing folder that holds them, and restart the gateway.",
  );
}

/** The folder's real path. It is created if it is missing, but only once its parent is known to be inside. */
async function ensureInside(root: string, folder: string): Promise<string> {
  let real = await realpath(folder).catch(ignoring("ENOENT"));
  if (real === undefined) {
    const parent = await ensureInside(root, dirname(folder));
    await mkdir(join(parent, basename(folder))).catch(ignoring("EEXIST"));
    await syncFolder(parent);
    real = await realpath(folder);
  }
  const way = relative(root, real);
  if (way.split(sep)[0] !== ".." && !isAbsolute(way)) return real;
  throw new ActionNeededError(
    "The folder is outside FILES_ROOT, or a link leads out of it.",
    `Choose a folder at or below ${root}.`,
  );
}

/** A new name lasts through a power cut only once its folder is synced. Windows and some mounts cannot do that. */
async function syncFolder(folder: string): Promise<void> {
  await withHandle(folder, constants.O_RDONLY | constants.O_DIRECTORY, (handle) => handle.sync())
    .catch(ignoring("EINVAL", "ENOTSUP", "EPERM", "EISDIR", "EACCES"))
    .catch((error: unknown) => {
      // Without its code, or a move that happened would be taken for a refused one whose file is gone.
      throw new Error(String(codeOf(error)));
    });
}

async function withHandle(
  path: string,
  flags: string | number,
  work: (handle: FileHandle) => Promise<void>,
): Promise<void> {
  const handle = await open(path, flags);
  try {
    await work(handle);
  } finally {
    await handle.close();
  }
}
