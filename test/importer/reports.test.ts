import { expect, test } from "vitest";
import { form } from "../support/erp.js";
import { useGateway } from "../support/gateway.js";

const gateway = useGateway();

const text = (value) => (value === null ? "N;" : `s:${Buffer.byteLength(value)}:"${value}";`);
const object = (name, properties) =>
  `O${text(name).slice(1, -1)}:${Object.keys(properties).length}:{${Object.entries(properties)
    .map(([key, value]) => text(key) + value)
    .join("")}}`;
const parcel = (number, url, method) =>
  object("Shipment", { trackingNumber: text(number), trackingUrl: text(url), shippingMethod: text(method) });
const update = (status, parcels) =>
  object("OrderStatusUpdateRequest", {
    shopOrderId: text("1"),
    orderStatus: `E${text(`OrderStatus:${status}`).slice(1)}`,
    shipments: `a:${parcels.length}:{${parcels.map((item, index) => `i:${index};${item}`).join("")}}`,
  });

async function reported(serialized) {
  const { erp, shop } = await gateway.addMemoryShop();
  await erp.send("updateauftrag", form(serialized));
  await gateway.deliver();
  return shop;
}

test("several parcels arrive once each, without blank numbers, odd links or the ERP's default carrier", async () => {
  const parcels = [
    parcel("A1", "", "DHL"),
    parcel(null, null, null),
    parcel("B2", "javascript:alert(1)", "versandunternehmen"),
    parcel("A1", "", "DHL"),
  ];
  expect((await reported(update("Completed", parcels))).received("ship")).toEqual([
    { orderId: "1", parcels: [{ trackingNumber: "A1", carrier: "DHL" }, { trackingNumber: "B2" }] },
  ]);
});

test("the status Cancelled cancels, and ships nothing", async () => {
  expect((await reported(update("Cancelled", []))).batches).toEqual([{ method: "cancel", items: ["1"] }]);
});

test.each([
  ["an unmanaged figure is not zero", { anzahl_lager: "" }, undefined],
  ["an entry to ignore is ignored", { artikel: "ignore" }, undefined],
  ["a fraction is rounded down", { anzahl_lager: "2.7" }, 2],
  ["a negative figure is zero", { anzahl_lager: -3 }, 0],
  ["sold out is zero", { ausverkauft: "1" }, 0],
])("%s", async (_rule, fields, expected) => {
  const { erp, shop } = await gateway.addMemoryShop();
  expect(await erp.stock("MUG", 5, fields)).toBe(1);
  await gateway.deliver();
  expect(shop.stock.get("MUG")).toBe(expected);
});

test("one bad article is named, and the others in its call are stored", async () => {
  const { erp, shop } = await gateway.addMemoryShop();
  const articles = [
    { nummer: "BAD", anzahl_lager: "many" },
    { nummer: 1001, anzahl_lager: 4 },
  ];
  expect(await erp.call("sendlistlager", articles)).toBe("error: Article BAD: anzahl_lager: must be a number.");
  await gateway.deliver();
  expect(Object.fromEntries(shop.stock)).toEqual({ 1001: 4 });
});

test("a variant's figure inside its parent's call counts only until the variant has sent its own", async () => {
  const { erp, shop } = await gateway.addMemoryShop();
  const variants = (lag) => [
    { nummer: "RED", lag },
    { nummer: "BLUE", lag },
    { nummer: "PRETEND", lag, pseudolager: "50" },
  ];
  await erp.stock("SHIRT", "", { artikel_varianten: variants(9) });
  await erp.stock("RED", 7);
  await erp.stock("SHIRT", "", { artikel_varianten: variants(8) });
  await gateway.deliver();
  expect(Object.fromEntries(shop.stock)).toEqual({ RED: 7, BLUE: 8, PRETEND: 50 });
});

test("a zero inside the parent's call sells out only a variant that had stock", async () => {
  const { erp, shop } = await gateway.addMemoryShop();
  await erp.stock("SHIRT", "", {
    artikel_varianten: [
      { nummer: "RED", lag: 1 },
      { nummer: "BLUE", lag: 1 },
    ],
  });
  const variants = [
    { nummer: "RED", lag: 0 },
    { nummer: "BLUE", lag: 7, pseudolager: "-1" },
    { nummer: "MADE-TO-ORDER", lag: 0 },
  ];
  await erp.stock("SHIRT", "", { artikel_varianten: variants });
  await gateway.deliver();
  expect(Object.fromEntries(shop.stock)).toEqual({ RED: 0, BLUE: 0 });
});
