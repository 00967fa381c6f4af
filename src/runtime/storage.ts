import type { OpenDatabase } from "../store/database.js";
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

/** Opens and migrates the configured database. Each kind is loaded only when it is used. */
export function openStorage(config: Config): Promise<Storage> {
  return config.databaseUrl ? openServer(config.databaseUrl, config) : openEmbedded(config);
}

async function openServer(url: string, { adminToken, secretKey }: Config): Promise<Storage> {
  if (!adminToken || !secretKey) {
    throw new RequestError(
      "invalid",
      "With DATABASE_URL, set ADMIN_TOKEN and SECRET_KEY too, the same for every gateway. `openssl rand -hex 32` makes one.",
    );
  }
  const { openServerDatabase } = await import("../store/server-database.js");
  try {
    return { ...(await openServerDatabase(url)), adminToken, secretKey };
  } catch (error) {
    const { message, code } = describeError(error);
    throw new RequestError("invalid", `The database at DATABASE_URL cannot be opened: ${message || code}`);
  }
}

async function openEmbedded(config: Config): Promise<Storage> {
  const { tryLockDirectory } = await import("../store/directory-lock.js");
  const unlock = tryLockDirectory(config.dataDir);
  if (!unlock) throw new DataDirInUseError(config.dataDir);
  try {
    await forgetServer(config.dataDir);
    const secrets = await ensureSecrets(config);
    const { openEmbeddedDatabase } = await import("../store/embedded-database.js");
    const { db, close } = await openEmbeddedDatabase(config.dataDir);
    return { db, ...secrets, close: () => close().finally(unlock) };
  } catch (error) {
    unlock();
    throw error;
  }
}
