import { sql } from "drizzle-orm";
import { expect, test, vi } from "vitest";
import { MINUTE } from "../../src/commerce/time.js";
import { TryAgainError } from "../../src/shops/contract.js";
import { imageByToken, imageToken } from "../../src/store/image-rows.js";
import { eraseExpiredData } from "../../src/sync/retention.js";
import { erpArticle, erpImage, png } from "../support/articles.js";
import { useGateway } from "../support/gateway.js";
import { order } from "../support/orders.js";

const gateway = useGateway({ answerLimitMs: 4000 });

test("an article outlasts an outage and a restart with its image, and its newest export goes out", async () => {
  const { erp, shop, slug } = await gateway.addMemoryShop();
  shop.failWith(new TryAgainError("Down."));
  for (const name_de of ["Old", "New"])
    expect(await erp.call("sendlist", [erpArticle({ name_de, Dateien: [erpImage(1)] })])).toBe(1);
  await gateway.restart();
  const { sync, shops } = gateway.gateway;
  await eraseExpiredData(sync, await shops.list());
  shop.recover();
  await gateway.deliver(MINUTE);
  const articles = shop.received("sendArticles");
  expect(articles).toMatchObject([{ name: { de: "New" } }]);
  const token = await imageToken(sync.db, (await shops.get(slug)).id, articles[0].images[0].hash);
  expect(Buffer.from((await imageByToken(sync.db, token)).content)).toEqual(png(1));
});

test("purchase prices and customers' prices reach neither shop nor log nor database", async () => {
  const { erp, shop } = await gateway.addMemoryShop();
  const secret = { ab_menge: "5.0000", preis: "7.77770000", email: "buyer@example.com", kundenname: "Geheim GmbH" };
  const confidential = {
    einkaufspreis: "3.33330000",
    staffelpreise_kunden: [secret],
    staffelpreise_gruppen: [secret],
    staffelpreise: [secret],
  };
  const child = { nummer: "RED", ...confidential };
  await erp.call("sendlist", [
    erpArticle({ ...confidential, artikel_varianten: [child] }),
    erpArticle({ ...confidential, preis: "x" }),
  ]);
  const stored = await gateway.gateway.sync.db.execute(
    sql`select a::text from articles a union all select o::text from outbox o`,
  );
  const everything = JSON.stringify([shop.batches, gateway.logs, stored]);
  expect(JSON.stringify(stored)).toContain("Plain mug");
  expect(everything).not.toMatch(/3\.3333|7\.7777|buyer@|Geheim/);
});

test("a shop that hangs gives success, and the next call does not wait for it again", async () => {
  const { erp, shop } = await gateway.addMemoryShop();
  let hanging = true;
  shop.before = () => vi.waitUntil(() => !hanging, { timeout: 50_000 });
  const send = (nummer) => erp.call("sendarticles", [erpArticle({ nummer })]);
  expect(await send("A")).toMatchObject([{ success: true, message: "Article A: It is queued." }]);
  gateway.clock.advance(MINUTE);
  const start = vi.spyOn(gateway.gateway.worker, "start");
  expect(await send("B")).toMatchObject([{ success: true }]);
  expect(start).not.toHaveBeenCalled();
  hanging = false;
  await gateway.deliver();
  expect(shop.received("sendArticles").map(({ sku }) => sku)).toEqual(["A", "B"]);
});

test("stock that came before its article follows it at once", async () => {
  const { erp, shop } = await gateway.addMemoryShop();
  shop.resultFor = (method) =>
    method === "updateStock" ? { status: "retry", reason: "No product." } : { status: "done" };
  await erp.stock("SKU-1", 3);
  for (let attempt = 0; attempt < 6; attempt++) await gateway.deliver(MINUTE);
  shop.resultFor = () => ({ status: "done" });
  await erp.call("sendlist", [erpArticle({ anzahl_lager: "" })]);
  await gateway.deliver(0);
  expect(shop.stock.get("SKU-1")).toBe(3);
});

test("a list of products that takes too long is kept for the next try, and only for that", async () => {
  const { erp, shop } = await gateway.addMemoryShop();
  let hanging = true;
  shop.before = vi.fn(() => vi.waitUntil(() => !hanging, { timeout: 50_000 }));
  expect(await erp.call("getarticlelist", "")).toEqual({ errors: [expect.stringContaining("still being read")] });
  hanging = false;
  expect([await erp.call("getarticlelist", ""), shop.before.mock.calls.length]).toEqual([["MUG"], 1]);
  await erp.call("getarticlelist", "");
  expect(shop.before).toHaveBeenCalledTimes(2);
});

test("a payment reaches the shop and leaves the order's state alone", async () => {
  const { erp, shop, order: show } = await gateway.addMemoryShop([order("1")]);
  await erp.run();
  await erp.ship("1");
  expect(await erp.call("updatezahlungsstatus", { auftrag: "1", zahlungsstatus: "offen" })).toMatch(/^error/);
  expect(await erp.call("updatezahlungsstatus", { auftrag: "1", zahlungsstatus: "bezahlt" })).toBe("ok");
  await gateway.deliver();
  expect([shop.received("markPaid"), (await show("1")).state]).toEqual([["1"], "shipped"]);
});
