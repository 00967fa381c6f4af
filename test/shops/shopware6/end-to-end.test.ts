import { expect, test } from "vitest";
import { shopware6 } from "../../../src/shops/shopware6/driver.js";
import { fixture } from "../../support/fixtures.js";
import { useGateway } from "../../support/gateway.js";
import { FakeShopware, KEYS } from "./fake/shop.js";

const harness = useGateway({ drivers: [{ ...shopware6, id: "under-test" }] });

test.each([
  ["matrix-parent", "product_option"],
  ["variant-parent", "product_option"],
  ["tiered-prices", "product_price"],
  ["image-category-property", "product_media"],
])("the ERP's recorded export %s arrives with its %s rows, and can be imported again", async (name, entity) => {
  const shop = await FakeShopware.start({ clock: harness.clock });
  const { erp, outbox } = await harness.addShop({ driver: "under-test", settings: { apiUrl: shop.url, ...KEYS } });
  const { decoded } = fixture(`xentral/openxe-1.12-sendlist-${name}`);
  const [{ nummer, artikel_varianten: variants = [] }] = decoded;
  await erp.call("sendlist", decoded);
  await harness.deliver();
  await harness.deliver();

  expect(await outbox()).toEqual([]);
  expect(shop.rows("product", { parentId: shop.product(nummer).id })).toHaveLength(Object.keys(variants).length);
  expect(shop.rows(entity)).not.toEqual([]);
  expect(JSON.stringify(await erp.call("getarticle", { nummer }))).toContain(shop.product(nummer).name);
});
