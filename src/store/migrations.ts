import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { z } from "zod";

const FOLDER = fileURLToPath(new URL("../../drizzle", import.meta.url));
const JOURNAL = join("meta", "_journal.json");

const journalSchema = z.looseObject({ entries: z.array(z.unknown()) });

async function journal(): Promise<z.output<typeof journalSchema>> {
  return journalSchema.parse(JSON.parse(await readFile(join(FOLDER, JOURNAL), "utf8")));
}

export async function knownMigrations(): Promise<number> {
  return (await journal()).entries.length;
}

/** Runs all migrations, or only the first `count`, for rows from an earlier release to be loaded into. */
export async function runMigrations(
  migrate: (config: { migrationsFolder: string }) => Promise<void>,
  count?: number,
): Promise<void> {
  if (count === undefined) return migrate({ migrationsFolder: FOLDER });
  const migrationsFolder = await mkdtemp(join(tmpdir(), "shopimporter-migrations-"));
  try {
    const { entries, ...rest } = await journal();
    await cp(FOLDER, migrationsFolder, { recursive: true });
    await writeFile(join(migrationsFolder, JOURNAL), JSON.stringify({ ...rest, entries: entries.slice(0, count) }));
    await migrate({ migrationsFolder });
  } finally {
    await rm(migrationsFolder, { recursive: true, force: true });
  }
}
