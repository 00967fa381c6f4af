import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { openEmbeddedDatabase } from "../../src/store/embedded-database.js";
import { freshDatabase } from "../support/database.js";
import { postgresBin } from "../support/postgres-bin.js";
import { startCluster } from "./postgres-cluster.js";
import { simulate } from "./simulate.js";

const seed = process.env.SIMULATION_SEED ?? "1";
const seconds = Number(process.env.SIMULATION_SECONDS ?? 30);
const timeout = (seconds + 300) * 1000;

function expectKept({ broken, happened }, disasters) {
  console.log(`Seed ${seed}, ${seconds} s: ${JSON.stringify(happened)}`);
  expect(broken).toEqual([]);
  // Which of the shop's faults get their turn in a short run depends on the machine's speed.
  expect(Object.keys(happened).length).toBeGreaterThanOrEqual(disasters.length + 4);
  for (const what of [...disasters, "orders", "parcels"]) expect(happened[what], what).toBeGreaterThan(0);
}

test("one gateway on the embedded database keeps its promises under faults", { timeout }, async () => {
  const { environment } = await freshDatabase();
  expectKept(await simulate({ environment, seed, seconds }), ["kill -9"]);
});

test.runIf(postgresBin)(
  "three gateways that start together on an empty server keep them too, while it crashes",
  { timeout },
  async () => {
    const cluster = await startCluster();
    const environment = { ...(await freshDatabase()).environment, DATABASE_URL: cluster.url };
    expectKept(await simulate({ environment, gateways: 3, cluster, seed, seconds }), ["kill -9", "database crash"]);
  },
);

test.each([
  [
    "forgets acknowledgements",
    "update on orders",
    "new.state = 'waiting'; new.imported_at = null;",
    /was offered after its acknowledgement/,
  ],
  [
    "takes an order for imported",
    "insert on orders",
    "if new.number = '2' then new.state = 'imported'; new.imported_at = now(); end if;",
    /Order 2 never reached the ERP/,
  ],
  [
    "loses stock figures",
    "insert on outbox",
    "if new.kind = 'stock' then return null; end if;",
    /SKU-\d+ is 0 instead of/,
  ],
])("the check fails for a ledger that %s", { timeout }, async (_sabotage, event, effect, complaint) => {
  const { environment } = await freshDatabase();
  const { db, close } = await openEmbeddedDatabase(environment.DATA_DIR);
  await db.execute(
    sql.raw(`create function sabotage() returns trigger language plpgsql as $$ begin ${effect} return new; end $$`),
  );
  await db.execute(sql.raw(`create trigger sabotage before ${event} for each row execute function sabotage()`));
  await close();
  const { broken } = await simulate({ environment, seed, seconds: 3, faults: false });
  expect(broken).toContainEqual(expect.stringMatching(complaint));
});
