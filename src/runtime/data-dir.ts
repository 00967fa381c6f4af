import { randomBytes } from "node:crypto";
import { readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { parseJsonAnswer } from "../http/json.js";
import { RequestError } from "../sync/errors.js";
import type { Config } from "./config.js";

// The small files beside the embedded database. Only the holder of the directory's lock writes them.

const SECRETS_FILE = "secrets.json";
const SERVER_FILE = "server.json";

const secretsSchema = z.object({
  ADMIN_TOKEN: z.string().trim().min(1).optional(),
  SECRET_KEY: z.string().min(32).optional(),
});

export interface Secrets {
  adminToken: string;
  secretKey: string;
}

/** The secrets from the environment, else those kept here, else new ones, which are kept. */
export async function ensureSecrets({ dataDir, adminToken, secretKey }: Config): Promise<Secrets> {
  const kept = (await read(dataDir, SECRETS_FILE, secretsSchema)) ?? {};
  const before = JSON.stringify(kept);
  const keep = (name: keyof typeof kept): string => {
    kept[name] ??= randomBytes(32).toString("hex");
    return kept[name];
  };
  const secrets = { adminToken: adminToken ?? keep("ADMIN_TOKEN"), secretKey: secretKey ?? keep("SECRET_KEY") };
  if (JSON.stringify(kept) !== before) await write(dataDir, SECRETS_FILE, kept);
  return secrets;
}

export async function knownAdminToken({ dataDir, adminToken }: Config): Promise<string | undefined> {
  return adminToken ?? (await read(dataDir, SECRETS_FILE, secretsSchema))?.ADMIN_TOKEN;
}

/** Tells commands where the server is, since they cannot open the database while it runs. */
export function announceServer(dataDir: string, url: string): Promise<void> {
  return write(dataDir, SERVER_FILE, { url });
}

export function forgetServer(dataDir: string): Promise<void> {
  return rm(join(dataDir, SERVER_FILE), { force: true });
}

export async function announcedServer(dataDir: string): Promise<string | undefined> {
  return (await read(dataDir, SERVER_FILE, z.object({ url: z.url() })))?.url;
}

async function read<Content>(dataDir: string, name: string, schema: z.ZodType<Content>): Promise<Content | undefined> {
  const path = join(dataDir, name);
  const text = await readFile(path, "utf8").catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT") throw error;
  });
  if (text === undefined) return undefined;
  const content = schema.safeParse(parseJsonAnswer(text)?.value);
  if (!content.success)
    throw new RequestError(
      "invalid",
      `${path} must be UTF-8 JSON without an empty value. Mend it, or restore it from a backup.`,
    );
  return content.data;
}

async function write(dataDir: string, name: string, content: object): Promise<void> {
  const path = join(dataDir, name);
  await writeFile(`${path}.new`, `${JSON.stringify(content, null, 2)}\n`, { mode: 0o600, flush: true });
  await rename(`${path}.new`, path);
}
