import { afterAll, beforeAll, expect, test } from "vitest";
import { z } from "zod";
import { createHttpClient } from "../../src/http/client.js";
import { WooApi } from "../../src/shops/woocommerce/api.js";
import { erpImage, erpMatrix, png, variantFiles } from "../support/articles.js";
import { cartOf } from "../support/erp.js";
import { cents, erpArithmetic } from "../support/erp-arithmetic.js";
import { useGateway } from "../support/gateway.js";
import { liveShop } from "./shops.js";

// Writes to the shop, so it runs only where that is allowed. It deletes its product and order, but not its images.

const live = liveShop("woocommerce");
const { WOOCOMMERCE_MEDIA_USER: mediaUser, WOOCOMMERCE_MEDIA_PASSWORD: mediaPassword } = process.env;
const gateway = useGateway();
const sku = `LIVE-${Date.now()}`;
const shades = [Date.now() % 250, 251, 252];
const created = [];
let api;

const get = async (route, query = {}) => (await api.get(route, query, z.any())).body;
const write = (method, route, body) => api.write(method, route, body, z.any());

beforeAll(() => {
  const context = { http: createHttpClient(new AbortController().signal), clock: () => new Date(), log: console };
  api = new WooApi({ ...live.settings, authentication: "auto" }, context);
});
afterAll(async () => {
  for (const [route, id] of created) await write("POST", `${route}/batch`, { delete: [id] });
});

test.runIf(live.writable)("an article's life: export, stock, order, payment, shipment and import", async () => {
  // The shop downloads images from the gateway, which therefore needs the address that the environment gives it.
  await gateway.gateway.stop();
  gateway.gateway = await gateway.start(
    { role: "server" },
    { PORT: process.env.PORT ?? "8080", PUBLIC_URL: process.env.PUBLIC_URL },
  );
  const { erp, outbox } = await gateway.addShop({
    driver: "woocommerce",
    settings: { ...live.settings, mediaUser, mediaPassword },
  });
  const delivered = () => expect.poll(outbox, { timeout: 60_000 }).toEqual([]);

  const children = [
    [
      { Farbe: "Rot & Weiß", Größe: "38" },
      { lag: 4, Dateien: variantFiles(erpImage(shades[2])) },
    ],
    [
      { Farbe: "Blau", Größe: "42" },
      { lag: 6, preis: "8.39495798" },
    ],
  ];
  const article = erpMatrix(sku, children, { Dateien: shades.slice(0, 2).map((shade) => erpImage(shade)) });
  const exported = async () => {
    expect(await erp.call("sendlist", [article])).toBe(1);
    await delivered();
    const [product] = await get("products", { sku });
    const variations = await get(`products/${product.id}/variations`, { orderby: "id", order: "asc" });
    return {
      product,
      variations,
      ids: [product, ...product.images, ...variations, variations[0].image].map(({ id }) => id),
    };
  };
  const { product, variations, ids } = await exported();
  created.push(["products", product.id]);
  expect([product.type, new Set(ids).size]).toEqual(["variable", 6]);
  expect(variations.map((variation) => [variation.stock_quantity, variation.attributes.length])).toEqual([
    [4, 2],
    [6, 2],
  ]);
  expect((await exported()).ids).toEqual(ids);

  await erp.stock(variations[1].sku, 17);
  await delivered();
  expect((await get("products", { sku: variations[1].sku }))[0].stock_quantity).toBe(17);

  const billing = {
    last_name: "O'Brien",
    address_1: "Musterweg 1",
    postcode: "10115",
    city: "Berlin",
    country: "DE",
    email: "live@example.com",
  };
  const order = await write("POST", "orders", {
    status: "on-hold",
    payment_method: "bacs",
    billing,
    line_items: [{ variation_id: variations[1].id, quantity: 3 }],
  });
  created.push(["orders", order.id]);
  // By number, so that the shop's other orders are not acknowledged.
  const [entry] = await erp.call("getauftrag", { nummer: order.number });
  expect([erpArithmetic(cartOf(entry)).total, cartOf(entry).name]).toEqual([cents(order.total), "O’Brien"]);
  await erp.acknowledge(entry.id);
  await erp.call("updatezahlungsstatus", { auftrag: entry.id, zahlungsstatus: "bezahlt" });
  await delivered();
  expect(await get(`orders/${order.id}`)).toMatchObject({ status: "processing", date_paid: expect.any(String) });
  for (const _repeat of [1, 2]) {
    await erp.ship(entry.id, "LIVE-1", "LIVE-2");
    await delivered();
  }
  expect((await get(`orders/${order.id}`)).status).toBe("completed");
  expect(await get(`orders/${order.id}/notes`, { type: "customer" })).toMatchObject([
    { note: expect.stringMatching(/LIVE-1.*LIVE-2/s) },
  ]);

  expect(await erp.call("getarticlelist", "")).toContain(sku);
  expect(await erp.call("getarticle", { nummerintern: sku })).toMatchObject([
    {
      nummer: sku,
      matrixprodukt_gruppe1: "Farbe",
      bilder: shades.slice(0, 2).map((shade) => ({ content: png(shade).toString("base64") })),
    },
    { matrixprodukt_wert1: "Rot & Weiß", matrixprodukt_wert2: "38", bilder: [{}] },
    { matrixprodukt_wert1: "Blau", preis_netto: expect.stringMatching(/^8\.39/) },
  ]);
});
