import { ActionNeededError } from "../../shops/errors.js";
import { FileError } from "../file-error.js";
import { CHUNK_BYTES, isUsableName } from "./connection.js";
import type { FilePath, Files } from "./place.js";
import type { Session } from "./session.js";

/** The promises of `Files`, kept once for all protocols. */
export function filesOf(session: Session): Files {
  const { connection } = session;

  function at<Result>(paths: FilePath[], step: () => Promise<Result>): Promise<Result> {
    return session.run(paths.map((path) => path.join("/")).join(" → "), async () => {
      for (const [folder, name] of paths) {
        checkName(name);
        await connection.prepare(folder);
      }
      return step();
    });
  }

  /** A refusal does not say for sure whether the file is missing or out of reach, so look for it. */
  async function unlessGone(path: FilePath, step: Promise<void>): Promise<boolean> {
    try {
      await step;
      return true;
    } catch (error) {
      if (!connection.isRefusal(error) || (await connection.find(path))) throw error;
      return false;
    }
  }

  async function read(path: FilePath, maxBytes: number): Promise<Buffer | undefined> {
    const facts = await connection.find(path);
    if (!facts) return undefined;
    checkSize(facts.size, maxBytes);
    const chunks: Buffer[] = [];
    let size = 0;
    const reading = connection.read(path, (chunk) => {
      // It may have grown since.
      size += chunk.length;
      checkSize(size, maxBytes);
      chunks.push(chunk);
      session.progressed();
    });
    return (await unlessGone(path, reading)) ? Buffer.concat(chunks) : undefined;
  }

  function* chunksOf(content: Uint8Array): Iterable<Uint8Array> {
    for (let start = 0; start < content.length; start += CHUNK_BYTES) {
      yield content.subarray(start, start + CHUNK_BYTES);
      session.progressed();
    }
  }

  return {
    list: (folder, passOver) =>
      session.run(folder, async () => {
        await connection.prepare(folder);
        // A server may name a file twice.
        const byName = new Map((await connection.list(folder)).map((facts) => [facts.name, facts]));
        for (const name of byName.keys()) if (!isUsableName(name)) passOver?.(name);
        return [...byName.values()].flatMap((facts) => ("size" in facts && isUsableName(facts.name) ? facts : []));
      }),
    find: (path) => at([path], () => connection.find(path)),
    read: (path, maxBytes) => at([path], () => read(path, maxBytes)),
    write: (path, content) => at([path], () => connection.write(path, chunksOf(content))),
    move: (from, to) => at([from, to], () => unlessGone(from, connection.move(from, to))),
    remove: (path) => at([path], async () => void (await unlessGone(path, connection.remove(path)))),
  };
}

function checkName(name: string): void {
  if (isUsableName(name)) return;
  throw new ActionNeededError(
    `A file cannot be named ${JSON.stringify(name)}.`,
    "Choose a name without slashes and control characters.",
  );
}

function checkSize(size: number, maxBytes: number): void {
  if (size > maxBytes) throw new FileError(`The file is larger than ${maxBytes} bytes.`);
}
