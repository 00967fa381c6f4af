import { expect, test } from "vitest";
import { cartOf, fromPhp, post } from "../support/erp.js";
import { fixture, fixtureNames } from "../support/fixtures.js";
import { useGateway } from "../support/gateway.js";
import { order } from "../support/orders.js";

const gateway = useGateway();
const recordings = fixtureNames("xentral").map((name) => ({ name, ...fixture(`xentral/${name}`) }));
const recorded = (name) => recordings.find((recording) => recording.name === name);

function replay({ url, body, headers }, slug) {
  return post(gateway.gateway.url + url.replace("/shop/", `/importer/${slug}/`), body, headers);
}

const ANSWERS = {
  auth: "success",
  getauftraegeanzahl: 1,
  getauftrag: [
    { id: "1001", sessionid: "", logdatei: "", warenkorb: expect.any(String), warenkorbjson: expect.any(String) },
  ],
  deleteauftrag: "ok",
  updateauftrag: "ok",
  storniereauftrag: "ok",
  sendlistlager: 1,
  sendlist: 1,
  getarticle: expect.stringMatching(/^error: .*not supported for this kind of shop/),
  getarticlelist: ["MUG"],
  updatezahlungsstatus: "ok",
};

test.each(recordings)("$name gets the answer that the ERP needs", async (recording) => {
  const { slug } = await gateway.addMemoryShop([order("1001")]);
  const { head, value } = await replay(recording, slug);
  expect(value).toEqual(ANSWERS[recording.action]);
  // The ERP's client cannot read chunks, waits on a kept connection, and follows any Location.
  expect(head).not.toMatch(/transfer-encoding|keep-alive|location/i);
});

test.each(recordings)("$name gets a harmless answer from an unknown shop", async (recording) => {
  const failure = expect.stringMatching(/^error: .*no shop under this URL/);
  const answers = { getauftraegeanzahl: 0, getauftrag: null, getarticlelist: { errors: [failure] } };
  gateway.clock.advance(60_000);
  expect((await replay(recording, "nobody")).value).toEqual(
    recording.action in answers ? answers[recording.action] : failure,
  );
});

test.each([
  "index.php?module=import&action=auth&challenge=",
  "module=import&action=auth&challenge=",
  "wawisionimporter/?smodule=import&saction=auth&challenge=",
  "index.php/index.php?module=import&action=auth&challenge=",
])("the URL form %s works", async (target) => {
  const { slug } = await gateway.addMemoryShop();
  expect((await replay({ ...recorded("openxe-1.12-auth-cron"), url: `/shop/${target}` }, slug)).value).toBe("success");
});

test("both encodings of an entry hold the same cart", async () => {
  const { erp } = await gateway.addMemoryShop([order("1001", { buyerNote: "Grüße" })]);
  const entry = await erp.next();
  expect(fromPhp(entry.warenkorb)).toEqual(cartOf(entry));
  expect(cartOf(entry)).toMatchObject({ auftrag: "1001", freitext: "Grüße" });
});

const dhl = (number) => ({
  trackingNumber: number,
  trackingUrl: `http://nolp.dhl.de/nextt-online-public/set_identcodes.do?lang=de&idc=${number}`,
  carrier: "dhl",
});
const linked = { trackingNumber: "TRACK-1", trackingUrl: "https://tracking.example.test/?n=TRACK-1", carrier: "dhl" };

test.each([
  [
    "xentral-20.3-updateauftrag-one-parcel",
    { orderId: "1001", parcels: [dhl("TRACK-1")], lines: [{ id: "line-1001", quantity: "2" }] },
  ],
  [
    "xentral-20.3-updateauftrag-two-parcels",
    { orderId: "1002", parcels: [dhl("TRACK-2B"), dhl("TRACK-2A")], lines: [{ id: "line-1002", quantity: "2" }] },
  ],
  ["openxe-1.11-updateauftrag-no-parcel", { orderId: "1003", parcels: [] }],
  [
    "openxe-1.11-updateauftrag-one-parcel",
    {
      orderId: "1001",
      parcels: [{ trackingNumber: "TRACK-1", carrier: "dhl" }],
      lines: [{ id: "line-1001", quantity: "2" }],
    },
  ],
  ["openxe-1.12-updateauftrag-no-parcel", { orderId: "1003", parcels: [] }],
  ["openxe-1.12-updateauftrag-one-parcel", { orderId: "1001", parcels: [linked] }],
  ["openxe-1.12-updateauftrag-cron-php8-token", { orderId: "1001", parcels: [linked] }],
  ["openxe-2026-07-updateauftrag-one-parcel", { orderId: "1001", parcels: [linked] }],
  ["openxe-2026-07-updateauftrag-in-progress", undefined],
])("%s tells the shop what was shipped", async (name, shipment) => {
  const { slug, shop } = await gateway.addMemoryShop();
  await replay(recorded(name), slug);
  await gateway.deliver();
  expect(shop.received("ship")).toEqual(shipment ? [shipment] : []);
});

test.each([
  ["xentral-20.3-sendlistlager-simple", { "SKU-1": 25 }],
  ["openxe-2026-07-sendlistlager-simple", { "SKU-1": 25 }],
  ["openxe-1.12-sendlistlager-pseudo-stock", { "SKU-9": 50 }],
  ["openxe-1.12-sendlistlager-matrix-child", { "SKU-6-S": 5 }],
  ["openxe-1.12-sendlistlager-variant-parent", { "SKU-7": 0, "SKU-7-RED": 9 }],
  // A stock call has the very body of an article export.
  ["openxe-1.12-sendlist-matrix-parent", { "SKU-6": 0 }],
  ["openxe-1.12-sendlist-fractional-stock-foreign-number", { "SKU-10": 2 }],
])("%s sets the stock", async (name, expected) => {
  const { erp, shop } = await gateway.addMemoryShop();
  await erp.send("sendlistlager", recorded(name).body);
  await gateway.deliver();
  expect(Object.fromEntries(shop.stock)).toEqual(expected);
  expect(shop.received("updateStock").flatMap((level) => level.foreignNumbers)).toEqual(
    name.includes("foreign") ? ["EXT-10"] : [],
  );
});
