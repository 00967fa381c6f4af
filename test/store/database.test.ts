import { sql } from "drizzle-orm";
import { describe, expect, test, vi } from "vitest";
import { releaseLease, takeLease } from "../../src/store/lease-rows.js";
import { orders, shops } from "../../src/store/schema.js";
import { SecretBox } from "../../src/store/secret-box.js";
import { vacuumChangedTables } from "../../src/store/vacuum.js";
import { freshDatabase, serverUrl } from "../support/database.js";
import { erpClient } from "../support/erp.js";
import { useGateway } from "../support/gateway.js";
import { order } from "../support/orders.js";

const gateway = useGateway();

test("a shop's secrets are stored encrypted, and another SECRET_KEY is refused at the start", async () => {
  await gateway.addShop({
    driver: "woocommerce",
    settings: { apiUrl: "https://shop.example", apiUser: "ck_user", apiKey: "cs_key" },
  });
  const [row] = await gateway.gateway.sync.db.select().from(shops);
  expect(JSON.stringify(row) + Buffer.from(row.sealed.slice(3), "base64")).not.toMatch(
    /ck_user|cs_key|recorded-token|0123456789abcdef/,
  );
  await gateway.gateway.stop();
  await expect(gateway.start({}, { SECRET_KEY: "x".repeat(32) })).rejects.toThrow(/another SECRET_KEY/);
  gateway.gateway = await gateway.start();
  expect((await gateway.gateway.shops.get(row.slug)).settings.apiKey).toBe("cs_key");
});

test("a secret in the stored format opens, and a changed one does not", () => {
  // Made with PHP's hash_hkdf and openssl_encrypt from the format's description.
  const sealed = "v1:uBphzF5TdennrpdnN82zA8AKhPB8DTjmc19UxrumTdt9A+JlZbw2aVZzx9g0bds=";
  const box = new SecretBox("a secret key for tests, 32 or more");
  expect(box.open(sealed)).toEqual({ apiKey: "cs_key" });
  expect(() => box.open(`${sealed.slice(0, -8)}AAAA${sealed.slice(-4)}`)).toThrow();
  expect(box.seal("same")).not.toBe(box.seal("same"));
});

test("a lease has one holder until it is released or runs out", async () => {
  const { db } = gateway.gateway.sync;
  const [a, b] = ["a", "b"].map((holder) => ({ name: "job", holder }));
  expect([await takeLease(db, a, 60), await takeLease(db, b, 60), await takeLease(db, a, 60)]).toEqual([
    true,
    false,
    true,
  ]);
  await releaseLease(db, b);
  expect(await takeLease(db, b, 60)).toBe(false);
  await releaseLease(db, a);
  expect([await takeLease(db, b, -1), await takeLease(db, a, 60)]).toEqual([true, true]);
});

test("a report and its outbox entry are stored together or not at all", async () => {
  const { erp, outbox } = await gateway.addMemoryShop([order("1")]);
  const { db } = gateway.gateway.sync;
  await erp.next();
  await db.execute(sql`alter table outbox add constraint refuse check (false)`);
  expect(await erp.acknowledge("1")).toMatch(/^error/);
  await db.execute(sql`alter table outbox drop constraint refuse`);
  expect([await erp.count(), await outbox()]).toEqual([1, []]);
});

if (serverUrl) {
  describe("several gateways on one server", () => {
    test("migrate an empty database together", async () => {
      const { environment, drop } = await freshDatabase();
      const started = await Promise.all([1, 2, 3].map(() => gateway.start({}, environment)));
      expect(await Promise.all(started.map(({ shops }) => shops.list()))).toEqual([[], [], []]);
      await Promise.all(started.map(({ stop }) => stop())).finally(drop);
    });

    test("share one ledger, and only one of them delivers for a shop at a time", async () => {
      const { erp, shop, slug } = await gateway.addMemoryShop(
        Array.from({ length: 30 }, (_, index) => order(String(index))),
      );
      const second = await gateway.start();
      const secondErp = erpClient(() => `${second.url}/importer/${slug}/`);
      expect(await Promise.all([erp.count(), secondErp.count()])).toEqual([30, 30]);
      await secondErp.acknowledge((await erp.next()).id);
      expect([await erp.count(), await second.sync.db.$count(orders)]).toEqual([29, 30]);

      shop.before = vi.fn(async () => {
        await second.worker.dispatch();
        if (shop.before.mock.calls.length === 1) await second.worker.idle();
      });
      await gateway.deliver();
      await second.stop();
      expect(shop.received("acknowledge")).toEqual(["0"]);
    });
  });
} else {
  test("the embedded database uses the space of deleted rows again", async () => {
    const { db } = gateway.gateway.sync;
    const sizes = [];
    for (let round = 0; round < 3; round++) {
      await db.execute(sql`insert into leases select n, 'holder', now() from generate_series(1, 5000) n`);
      sizes.push((await db.execute(sql`select pg_relation_size('leases') as bytes`)).rows[0].bytes);
      await db.execute(sql`delete from leases`);
      await vacuumChangedTables(db);
    }
    expect(sizes[2]).toBeLessThan(sizes[0] * 1.5);
  });

  test("a second gateway cannot open the embedded database", async () => {
    await expect(gateway.start()).rejects.toThrow(/Another process is using/);
  });
}
