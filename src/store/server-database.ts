import { drizzle } from "drizzle-orm/postgres-js";
import { migrate } from "drizzle-orm/postgres-js/migrator";
import postgres from "postgres";
import { drizzleOptions, type OpenDatabase } from "./database.js";
import { runMigrations } from "./migrations.js";

const MIGRATION_LOCK = 7_305_119;
const connectionOptions = { connect_timeout: 5, onnotice: (): void => {} };

export async function openServerDatabase(url: string, migrations?: number): Promise<OpenDatabase> {
  // One connection, so that the lock covers the migration. Gateways that start together take turns.
  const migrator = postgres(url, { ...connectionOptions, max: 1 });
  try {
    await migrator`select pg_advisory_lock(${MIGRATION_LOCK})`;
    await runMigrations((config) => migrate(drizzle(migrator), config), migrations);
  } finally {
    await migrator.end({ timeout: 1 });
  }
  const client = postgres(url, connectionOptions);
  return { db: drizzle(client, drizzleOptions), close: () => client.end({ timeout: 5 }) };
}
