import type { FileFacts, FilePath, Folder } from "./place.js";

/** What a connection tells its session. */
export interface Watcher {
  /** A long step got further, so its time-out starts again. */
  progressed(): void;
  /** The connection broke, whether or not a step is waiting for it. */
  lost(error: unknown): void;
}

/**
 * The bare steps of one protocol, which throw their library's errors, also for a missing file. The session adds what
 * all places share: order, time-outs, limits and messages.
 */
export interface Connection {
  open(): Promise<void>;
  /** Creates the folder if it is missing. It is called before each step in that folder. */
  prepare(folder: Folder): Promise<void>;
  /** Of a file whose name is not usable, the name alone will do. */
  list(folder: Folder): Promise<(FileFacts | { name: string })[]>;
  /** Nothing only if it is certain that no regular file has this name. */
  find(path: FilePath): Promise<FileFacts | undefined>;
  /** Stops if `take` throws. */
  read(path: FilePath, take: (chunk: Buffer) => void): Promise<void>;
  write(path: FilePath, chunks: Iterable<Uint8Array>): Promise<void>;
  move(from: FilePath, to: FilePath): Promise<void>;
  remove(path: FilePath): Promise<void>;
  /** Whether the place understood a step and said no, so that trying again will not help. */
  isRefusal(error: unknown): boolean;
  /** At any moment and more than once. It never throws. */
  close(): void;
}

/** The size of a read or write that every SFTP server must accept. */
export const CHUNK_BYTES = 32_768;

/** Reads piece by piece until there is no more. `readInto` returns the number of bytes that it got. */
export async function readChunks(
  readInto: (buffer: Buffer, position: number) => Promise<number>,
  take: (chunk: Buffer) => void,
): Promise<void> {
  for (let position = 0; ; ) {
    const buffer = Buffer.alloc(CHUNK_BYTES);
    const length = await readInto(buffer, position);
    if (length === 0) return;
    take(buffer.subarray(0, length));
    position += length;
  }
}

/** U+FFFD stands for bytes that are no UTF-8. Such a name, sent back, would not be the file's. */
export function isUsableName(name: string): boolean {
  return !/^\.{0,2}$|[/\\\p{Cc}\uFFFD]/u.test(name);
}
