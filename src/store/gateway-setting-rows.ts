import { eq } from "drizzle-orm";
import type { Database } from "./database.js";
import { gatewaySettings } from "./schema.js";

export async function getGatewaySetting(db: Database, name: string): Promise<string | undefined> {
  const [row] = await db.select().from(gatewaySettings).where(eq(gatewaySettings.name, name));
  return row?.sealed;
}

export async function setGatewaySetting(db: Database, name: string, sealed: string): Promise<void> {
  await db
    .insert(gatewaySettings)
    .values({ name, sealed })
    .onConflictDoUpdate({ target: gatewaySettings.name, set: { sealed } });
}
