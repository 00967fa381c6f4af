import { once } from "node:events";
import { createReadStream, createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pipeline as connect, type Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { sql } from "drizzle-orm";
import { z } from "zod";
import {
  appliedMigrations,
  BACKUP_FORMAT,
  BackupError,
  backupHeadSchema,
  loadRows,
  writeBackup,
} from "../store/backup.js";
import { type Database, rowsOf } from "../store/database.js";
import { markFulfillersRestored } from "../store/fulfiller-rows.js";
import { knownMigrations } from "../store/migrations.js";
import { SecretBox } from "../store/secret-box.js";
import type { Config } from "./config.js";
import { describeError } from "./logger.js";
import { openStorage } from "./storage.js";

/** Goes through a file, since the embedded database serves nobody else until it is read to its end. */
export async function backupStream(db: Database, now: Date): Promise<Readable> {
  const folder = await mkdtemp(join(tmpdir(), "shopimporter-backup-"));
  const discard = (): Promise<void> => rm(folder, { recursive: true, force: true });
  const path = join(folder, "backup");
  const gzip = createGzip({ level: 1 });
  const write = async (lines: string): Promise<void> => {
    if (gzip.destroyed) throw gzip.errored;
    if (!gzip.write(lines)) await once(gzip, "drain");
  };
  try {
    await Promise.all([pipeline(gzip, createWriteStream(path)), writeBackup(db, now, write).finally(() => gzip.end())]);
  } catch (error) {
    await discard();
    throw error;
  }
  return createReadStream(path).once("close", discard);
}

async function* linesOf(path: string): AsyncGenerator<unknown, void> {
  const text = connect(createReadStream(path), createGunzip(), () => {});
  try {
    for await (const line of createInterface({ input: text, crlfDelay: Infinity })) yield JSON.parse(line);
  } catch (error) {
    const { code } = describeError(error);
    throw new BackupError(
      code === "ENOENT" ? `There is no file ${path}.` : `${path} is damaged, or no backup of the gateway.`,
    );
  } finally {
    text.destroy();
  }
}

/** Loads a backup into a database without shops, all of it or nothing, and migrates it. Returns how many rows it had. */
export async function restoreBackup(config: Config, path: string): Promise<number> {
  const lines = linesOf(path);
  const head = backupHeadSchema.safeParse((await lines.next()).value).data;
  if (!head) throw new BackupError(`${path} is no backup of the gateway.`);
  if (head.format > BACKUP_FORMAT || head.migrations > (await knownMigrations()))
    throw new BackupError("The backup is from a newer release of the gateway. Install that first.");

  const { db, secretKey, close } = await openStorage(config, head.migrations);
  const rows = await db
    .transaction(async (tx) => {
      const sealed = (): Promise<{ sealed: string }[]> =>
        rowsOf(tx, sql`select sealed from shops`, z.object({ sealed: z.string() }));
      if ((await sealed()).length > 0 || (await appliedMigrations(tx)) > head.migrations) {
        throw new BackupError("This database is in use already. Restore into a new DATA_DIR or an empty database.");
      }
      const loaded = await loadRows(tx, lines);
      for (const shop of await sealed()) new SecretBox(secretKey).open(shop.sealed);
      await markFulfillersRestored(tx, new Date());
      return loaded;
    })
    .catch((error: unknown) => {
      // A database error would quote the rows.
      throw new BackupError(`Nothing was restored. ${describeError(error).message}`);
    })
    .finally(close);
  await (await openStorage(config)).close();
  return rows;
}
