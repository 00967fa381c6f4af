import { randomBytes } from "node:crypto";
import type { OutgoingFile } from "./documents/write-file.js";
import type { FilePath, Files } from "./places/place.js";

/** Remembers which file holds what. */
export interface Journal {
  get(key: string): Promise<string | undefined>;
  /** All or nothing. */
  set(keys: string[], fileName: string): Promise<void>;
}

/** Such as `stock-20261201T103000123Z-5f3a`. Names of one kind sort by time. */
export function fileStem(kind: string, now: Date): string {
  return `${kind}-${now.toISOString().replace(/[-:.]/g, "")}-${randomBytes(2).toString("hex")}`;
}

/** A partner never sees half a file. After a crash it may get this one twice. */
export async function publish(files: Files, stem: string, file: OutgoingFile): Promise<void> {
  await release(files, await stage(files, stem, file));
}

/**
 * Publishes what each key stands for exactly once, even if the partner has taken the file away by the time of a repeat.
 * The journal names a file before it gets its real name, so a named one that is no longer staged has gone out.
 */
export async function publishOnce(
  files: Files,
  journal: Journal,
  { keys, stem, fileFor }: { keys: string[]; stem: string; fileFor(newKeys: string[]): OutgoingFile },
): Promise<void> {
  const newKeys: string[] = [];
  for (const key of new Set(keys)) {
    const name = await journal.get(key);
    if (name) await release(files, name);
    else newKeys.push(key);
  }
  if (newKeys.length === 0) return;
  const name = await stage(files, stem, fileFor(newKeys));
  await journal.set(newKeys, name);
  await release(files, name);
}

async function stage(files: Files, stem: string, { extension, content }: OutgoingFile): Promise<string> {
  const name = `${stem}.${extension}`;
  await files.write(staged(name), content);
  return name;
}

function release(files: Files, name: string): Promise<boolean> {
  return files.move(staged(name), ["out", name]);
}

function staged(name: string): FilePath {
  return ["out", `.${name}.tmp`];
}
