import { sql } from "drizzle-orm";
import { expect, test, vi } from "vitest";
import { KEYS } from "../shops/woocommerce/fake/authentication.js";
import { FakeWooCommerce } from "../shops/woocommerce/fake/shop.js";
import { useGateway } from "../support/gateway.js";

const gateway = useGateway();

test("a gateway that has lost its lease in the middle of a batch starts no further write", async () => {
  const shop = await FakeWooCommerce.start({ https: true });
  shop.addOrder(1);
  const { slug, erp, outbox } = await gateway.addShop({
    driver: "woocommerce",
    settings: { apiUrl: shop.url, ...KEYS.readWrite },
  });
  const { sync, worker } = gateway.gateway;
  await erp.ship("1", "PARCEL-1");
  // It has read that the buyer has no note yet. Before it hears so, another gateway takes over.
  shop.intercept = async ({ route }, proceed) => {
    if (route.endsWith("/notes")) {
      await sync.db.execute(sql`update leases set holder = 'another', expires_at = now() + interval '1 minute'`);
      await vi.waitUntil(() => worker.hasLostLease(slug), { timeout: 20_000 });
    }
    return proceed();
  };
  await gateway.deliver();
  expect([shop.notes, await outbox()]).toMatchObject([
    [],
    [{ state: "pending", lastError: expect.stringContaining("lost its database") }],
  ]);
});
