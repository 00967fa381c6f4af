import { describe, expect, test } from "vitest";
import { MINUTE } from "../../../src/commerce/time.js";
import { eraseExpiredData } from "../../../src/sync/retention.js";
import { erpArticle, erpImage, erpMatrix, png, variantFiles } from "../../support/articles.js";
import { useGateway } from "../../support/gateway.js";
import { connectedShop } from "./connected-shop.js";
import { MEDIA_LOGIN } from "./fake/media.js";

const gateway = useGateway();
const shown = (shop, sku) =>
  shop.product(sku).images.map(({ id }) => shop.media.find((media) => media.id === id).content);
const withImages = (shades, fields = {}) => erpArticle({ Dateien: shades.map((shade) => erpImage(shade)), ...fields });

describe.each([
  ["consumer keys alone", {}],
  ["an application password", MEDIA_LOGIN],
])("with %s", (_way, settings) => {
  async function connect() {
    const connected = await connectedShop(gateway, settings, { https: true });
    connected.shop.downloads = !settings.mediaUser;
    return connected;
  }

  test("each image is uploaded once, however it is shared, reordered or sent again", async () => {
    const { shop, send } = await connect();
    const hat = erpMatrix("HAT", [[{ Farbe: "Rot" }, { Dateien: variantFiles(erpImage(3), erpImage(1)) }]], {
      Dateien: [erpImage(1)],
    });
    expect(await send(withImages([1, 2]), hat)).toBe(1);
    await gateway.restart();
    expect(await send(withImages([2, 4, 1]), hat)).toBe(1);
    expect([shown(shop, "SKU-1"), shown(shop, "HAT"), shown(shop, "HAT-Rot")]).toEqual([
      [2, 4, 1].map(png),
      [png(1)],
      [png(3)],
    ]);
    expect(shop.uploads).toBe(4);
  });

  test("an upload whose answer is lost is not repeated", async () => {
    const { shop, send } = await connect();
    shop.intercept = async (_request, proceed) => {
      const before = shop.uploads;
      const answer = await proceed();
      return before === 0 && shop.uploads === 1 ? null : answer;
    };
    await send(withImages([1, 2]));
    await gateway.deliver(MINUTE);
    expect([shown(shop, "SKU-1"), shop.uploads]).toEqual([[1, 2].map(png), 2]);
  });

  test("an image that was deleted in the shop is uploaded anew", async () => {
    const { shop, send } = await connect();
    await send(withImages([1, 2, 3]));
    shop.media.splice(1, 1);
    expect(await send(withImages([1, 2, 3], { nummer: "OTHER" }))).toBe(1);
    expect([shown(shop, "OTHER"), shop.uploads]).toEqual([[1, 2, 3].map(png), 4]);
  });
});

test("a shop that cannot reach the gateway gets the product, and the ERP the remedy without the image's address", async () => {
  const { shop, send } = await connectedShop(gateway);
  shop.downloads = false;
  const answer = await send(withImages([1]));
  expect(answer).toMatch(/^error: Article SKU-1: .*bild-1-\w+\.png.*PUBLIC_URL.*The rest is in the shop/);
  expect(answer).not.toMatch(/images\/[\w-]{32}/);
  expect(shop.products).toMatchObject([{ regular_price: "11.90" }]);
});

test("the check and the export name a wrong application password", async () => {
  const { admin, send } = await connectedShop(gateway, { ...MEDIA_LOGIN, mediaPassword: "wrong" }, { https: true });
  expect((await admin("POST", "/check")).body.error).toMatch(/refuses the application password/);
  expect(await send(withImages([1]))).toMatch(/refuses the application password/);
  expect((await admin("GET")).body.settings).not.toHaveProperty("mediaPassword");
});

test("only shop images go out, and one that is no picture is named", async () => {
  const { shop, send } = await connectedShop(gateway);
  const script = { datei: Buffer.from("<svg onload='x'/>").toString("base64"), filename: "logo.png" };
  const files = [
    erpImage(1, { stichwort: "Datenblatt" }),
    { loeschen: 1, extid: "9" },
    erpImage(2, script),
    erpImage(3, { stichwort: "shopbild" }),
  ];
  expect(await send(erpArticle({ Dateien: files }))).toMatch(/logo.png of SKU-1 is not a JPEG/);
  expect(shown(shop, "SKU-1")).toEqual([png(3)]);
});

test("an image is served only under its token, and only while an article has it", async () => {
  const { shop, send } = await connectedShop(gateway);
  await send(withImages([1, 2]));
  const [first, second] = shop.requests.flatMap(({ body }) => body.images ?? []).flatMap(({ src }) => src ?? []);
  const statusOf = async (url) => (await fetch(url)).status;
  expect((await fetch(first)).headers.get("content-type")).toBe("image/png");
  expect(await statusOf(first.replace(/images\/[\w-]{32}/, `images/${"A".repeat(32)}`))).toBe(404);
  await send(withImages([2]));
  await eraseExpiredData(gateway.gateway.sync, await gateway.gateway.shops.list());
  expect([await statusOf(first), await statusOf(second)]).toEqual([404, 200]);
});

test("a variant on its own does not take its parent's image", async () => {
  const { shop, send } = await connectedShop(gateway);
  await send(erpMatrix("HAT", [[{ Farbe: "Rot" }]], { Dateien: [erpImage(1)] }));
  await send(withImages([1], { nummer: "HAT-Rot", variante: "1", variantevon: "HAT" }));
  expect(shown(shop, "HAT-Rot")).toEqual([]);
});

test("slow images let a shipment through, and follow after it", async () => {
  const { shop, erp, send, outbox } = await connectedShop(gateway);
  shop.addOrder(1);
  shop.intercept = async ({ body }, proceed) => {
    if (body.images && shop.uploads === 0) await erp.ship("1");
    if (body.images) gateway.clock.advance(MINUTE);
    return proceed();
  };
  await send(...[1, 2, 3].map((shade) => withImages([shade], { nummer: `SKU-${shade}` })));
  await gateway.deliver();
  const puts = shop.requests.filter(({ method }) => method === "PUT").map(({ route }) => route.split("/")[0]);
  expect([puts, await outbox()]).toEqual([["products", "orders", "products", "products"], []]);
});
