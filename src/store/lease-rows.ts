import { and, eq, lt, or, sql } from "drizzle-orm";
import type { Database } from "./database.js";
import { leases } from "./schema.js";

export interface Lease {
  name: string;
  holder: string;
}

/** Takes or extends a lease. It runs on the database's clock, the only one that all gateways share. */
export async function takeLease(db: Database, lease: Lease, seconds: number): Promise<boolean> {
  const expiresAt = sql`now() + make_interval(secs => ${seconds})`;
  const taken = await db
    .insert(leases)
    .values({ ...lease, expiresAt })
    .onConflictDoUpdate({
      target: leases.name,
      set: { holder: lease.holder, expiresAt },
      setWhere: or(eq(leases.holder, lease.holder), lt(leases.expiresAt, sql`now()`)),
    })
    .returning({ name: leases.name });
  return taken.length > 0;
}

export async function releaseLease(db: Database, { name, holder }: Lease): Promise<void> {
  await db.delete(leases).where(and(eq(leases.name, name), eq(leases.holder, holder)));
}
