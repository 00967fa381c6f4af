import { appliedMigrations } from "../store/backup.js";
import type { OpenDatabase } from "../store/database.js";
import { knownMigrations } from "../store/migrations.js";
import { RequestError } from "../sync/errors.js";
import type { Config } from "./config.js";
import { ensureSecrets, forgetServer, type Secrets } from "./data-dir.js";
import { describeError } from "./logger.js";

export type Storage = OpenDatabase & Secrets;

export class DataDirInUseError extends RequestError {
  constructor(dataDir: string) {
    super("conflict", `Another process is using ${dataDir}. Stop it, or choose another DATA_DIR.`);
  }
}

/**
 * Opens and migrates the configured database, up to a number of `migrations` if that is given. Each kind is loaded only
 * when it is used.
 */
export async function openStorage(config: Config, migrations?: number): Promise<Storage> {
  const storage = await (config.databaseUrl
    ? openServer(config.databaseUrl, config, migrations)
    : openEmbedded(config, migrations));
  if ((await appliedMigrations(storage.db)) <= (await knownMigrations())) return storage;
  await storage.close();
  throw new RequestError(
    "invalid",
    "The database belongs to a newer release of the gateway. Install that, or restore a backup from before it.",
  );
}

async function openServer(url: string, { adminToken, secretKey }: Config, migrations?: number): Promise<Storage> {
  if (!adminToken || !secretKey) {
    throw new RequestError(
      "invalid",
      "With DATABASE_URL, set ADMIN_TOKEN and SECRET_KEY too, the same for every gateway. `openssl rand -hex 32` makes one.",
    );
  }
  const { openServerDatabase } = await import("../store/server-database.js");
  try {
    return { ...(await openServerDatabase(url, migrations)), adminToken, secretKey };
  } catch (error) {
    const { message, code } = describeError(error);
    throw new RequestError("invalid", `The database at DATABASE_URL cannot be opened: ${message || code}`);
  }
}

async function openEmbedded(config: Config, migrations?: number): Promise<Storage> {
  const { tryLockDirectory } = await import("../store/directory-lock.js");
  const unlock = tryLockDirectory(config.dataDir);
  if (!unlock) throw new DataDirInUseError(config.dataDir);
  try {
    await forgetServer(config.dataDir);
    const secrets = await ensureSecrets(config);
    const { openEmbeddedDatabase } = await import("../store/embedded-database.js");
    const { db, close } = await openEmbeddedDatabase(config.dataDir, migrations);
    return { db, ...secrets, close: () => close().finally(unlock) };
  } catch (error) {
    unlock();
    throw error;
  }
}
