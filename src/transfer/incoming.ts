import { randomBytes } from "node:crypto";
import { extname } from "node:path";
import { MINUTE, SECOND } from "../commerce/time.js";
import { ActionNeededError } from "../shops/errors.js";
import { type FileReading, MAX_FILE_BYTES } from "./documents/read-file.js";
import { CutOffError, FileError } from "./file-error.js";
import type { FileFacts, Files, Folder } from "./places/place.js";

/** What upload programs and editors call a file that is not ready. */
const TEMPORARY = /^[.~]|(\.(tmp|temp|part|partial|filepart|crdownload|lock)|~)$|^(thumbs\.db|desktop\.ini)$/i;
const CLAIMED = /\.[0-9a-f]{8}\.reading$/;
const REASON_ENDING = ".error.txt";
/** An upload that has stalled in the middle of a file gets this long to go on. */
const STALL_MS = 10 * MINUTE;
const PROBLEMS_NAMED = 100;

/** What is done with the files of one partner. */
export interface Intake<Item> {
  settleSeconds: number;
  read(bytes: Buffer): FileReading<Item>;
  /** Must be safe to repeat. Returns what is wrong with any of them. */
  store(items: Item[]): Promise<string[]>;
}

/** Takes each finished file from `in/`. One that cannot be read or moved holds up no other. */
export async function takeFiles<Item>(files: Files, intake: Intake<Item>): Promise<void> {
  const faults: unknown[] = [];
  const passOver = (name: string): void => {
    const problem = `The name of the file ${JSON.stringify(name)} in in/ is no UTF-8, or has a special character.`;
    if (!TEMPORARY.test(name)) faults.push(new ActionNeededError(problem, "Rename it."));
  };
  const candidates = (await files.list("in", passOver)).filter(({ name }) => !TEMPORARY.test(name));
  const now = candidates.length > 0 ? await timeAt(files) : new Date();
  for (const file of candidates.sort(
    (a, b) => a.modifiedAt.getTime() - b.modifiedAt.getTime() || a.name.localeCompare(b.name),
  )) {
    try {
      if (CLAIMED.test(file.name)) await takeClaimed(files, intake, file.name);
      else if (await isFinished(files, intake, file, now)) await take(files, intake, file);
    } catch (error) {
      faults.push(error);
    }
  }
  if (faults.length > 0) throw faults[0];
}

/** A server's clock and zone need not be ours, so the age of a file is measured against one that is written now. */
async function timeAt(files: Files): Promise<Date> {
  const probe = ["in", `.probe-${randomBytes(4).toString("hex")}.tmp`] as const;
  await files.write(probe, Buffer.from("\n"));
  const facts = await files.find(probe);
  await files.remove(probe);
  return facts?.modifiedAt ?? new Date();
}

async function isFinished(
  files: Files,
  intake: Intake<unknown>,
  { name, size, modifiedAt }: FileFacts,
  now: Date,
): Promise<boolean> {
  // Nobody who is writing leaves a time in the future. It was copied from another machine.
  const age = Math.abs(now.getTime() - modifiedAt.getTime());
  if (age < intake.settleSeconds * SECOND) return false;
  if (age >= STALL_MS || size > MAX_FILE_BYTES) return true;
  const bytes = await files.read(["in", name], MAX_FILE_BYTES);
  return (
    bytes !== undefined &&
    bytes.length > 0 &&
    bytes.length === size &&
    !(intake.read(bytes).failure instanceof CutOffError)
  );
}

/** Renamed first: a partner who always uses one name could else have a new file moved away unread. */
async function take(files: Files, intake: Intake<unknown>, { name, size, modifiedAt }: FileFacts): Promise<void> {
  // The files before it may have taken long.
  const present = await files.find(["in", name]);
  if (present?.size !== size || Math.abs(present.modifiedAt.getTime() - modifiedAt.getTime()) >= SECOND) return;
  const claimed = `${shortened(name)}.${randomBytes(4).toString("hex")}.reading`;
  if (await files.move(["in", name], ["in", claimed])) await takeClaimed(files, intake, claimed);
}

/** After a crash, or beside another gateway, this runs twice for one file. */
async function takeClaimed(files: Files, intake: Intake<unknown>, claimed: string): Promise<void> {
  let problems: string[];
  try {
    const bytes = await files.read(["in", claimed], MAX_FILE_BYTES);
    if (!bytes) return;
    const reading = intake.read(bytes);
    problems = [...reading.problems, ...(await intake.store(reading.items))];
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    problems = [error.message];
  }
  const original = claimed.replace(CLAIMED, "");
  await files.move(["in", claimed], await archivePath(files, original, problems));
}

/** Where a file that was read belongs. For one with problems, these are written beside it first. */
export async function archivePath(files: Files, original: string, problems: string[]): Promise<[Folder, string]> {
  const folder = problems.length > 0 ? "failed" : "done";
  const isTaken = await files.find([folder, original]);
  const name = isTaken ? withEnding(original, `-${randomBytes(4).toString("hex")}`) : original;
  const lines = problems.slice(0, PROBLEMS_NAMED).map((problem) => `${original}: ${problem}\r\n`);
  if (problems.length > 0) await files.write(["failed", name + REASON_ENDING], Buffer.from(lines.join("")));
  return [folder, name];
}

/** The names of the files in `failed/` that have a reason beside them. */
export async function failedFiles(files: Files): Promise<string[]> {
  const names = new Set((await files.list("failed")).map(({ name }) => name));
  return [...names].filter((name) => names.has(name + REASON_ENDING));
}

export async function reasonFor(files: Files, name: string): Promise<string> {
  const lines = String((await files.read(["failed", name + REASON_ENDING], MAX_FILE_BYTES)) ?? "").split("\r\n");
  // Without the file's name, which may hold a colon too.
  return lines
    .slice(0, 3)
    .map((line) => line.replace(/^.*?: (?=[A-Z])/, ""))
    .join(" ")
    .trim()
    .slice(0, 1000);
}

function withEnding(name: string, addition: string): string {
  const extension = extname(name);
  return name.slice(0, name.length - extension.length) + addition + extension;
}

/** File systems take 255 bytes, and we add some. */
function shortened(name: string): string {
  return Buffer.byteLength(name) <= 200
    ? name
    : [...name]
        .slice(-50)
        .join("")
        .replace(/^[.~]+/, "");
}
