import { closeSync, mkdirSync, openSync } from "node:fs";
import { join } from "node:path";
import { tryLock } from "fs-native-extensions";

/**
 * Locks a directory for this process and returns the function that unlocks it, or nothing if it is taken.
 * The operating system holds the lock, so it ends with the process, however that dies.
 */
export function tryLockDirectory(directory: string): (() => void) | undefined {
  mkdirSync(directory, { recursive: true, mode: 0o700 });
  const file = openSync(join(directory, "lock"), "a", 0o600);
  if (tryLock(file)) return () => closeSync(file);
  closeSync(file);
  return undefined;
}
