import { rmSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { MINUTE } from "../../src/commerce/time.js";
import { parseXml } from "../../src/transfer/formats/xml.js";
import { partnerIn } from "../shops/files/partner.js";
import { order } from "../support/orders.js";
import { dispatched, SHIP, useDispatchingGateway } from "./dispatching.js";

const gateway = useDispatchingGateway();

async function withWarehouse(settings = {}, orders = []) {
  const linked = await gateway.addLinkedShop(orders);
  const place = partnerIn();
  const warehouse = await gateway.addFulfiller(
    "files",
    { apiUrl: place.apiUrl, ...settings },
    { shop: linked.slug, projects: ["STANDARD"] },
  );
  return { ...linked, ...place, warehouse };
}

const treeOf = ({ children, text }) =>
  children.length > 0 ? children.map((child) => [child.name, treeOf(child)]) : text;
const trackingOf = (xentral) => xentral.shipments.map(({ tracking }) => tracking.number);

test("a shop's order goes through Xentral to the warehouse, and its parcels come back to the shop", async () => {
  const { xentral, shop, notify, collect, drop, list, warehouse } = await withWarehouse({}, [order("1")]);
  expect((await warehouse.admin("POST", "/check")).body).toEqual({ ok: true, warnings: [] });
  await gateway.pass();
  const note = xentral.dispatch(xentral.salesOrders[0]);
  await notify("salesOrder.dispatched", {
    salesOrderId: Number(note.salesOrder.id),
    project: { id: 1 },
    updatedAt: note.updatedAt,
  });
  await gateway.pass();
  expect(collect()).toEqual([
    {
      name: expect.stringMatching(/^delivery-note-.*\.xml$/),
      text: expect.stringMatching(/<internet>1<.*<nummer>MUG</s),
    },
  ]);
  expect(shop.received("ship")).toEqual([]);

  const parcel = (number) =>
    `<lieferschein><belegnr>${note.documentNumber}</belegnr><tracking>${number}</tracking><tracking_link>https://dhl.example/${number}</tracking_link><versandart>dhl</versandart></lieferschein>`;
  for (const name of ["first.xml", "again.xml"]) {
    drop(
      name,
      `<response><xml><lieferschein_list>${parcel("001")}${parcel("002")}</lieferschein_list></xml></response>`,
    );
    await gateway.pass(3 * MINUTE);
  }
  expect([trackingOf(xentral), collect(), list("done")]).toEqual([["001", "002"], [], ["again.xml", "first.xml"]]);
  expect(shop.received("ship")).toEqual([
    {
      orderId: "1",
      parcels: ["001", "002"].map((trackingNumber) => ({
        trackingNumber,
        trackingUrl: `https://dhl.example/${trackingNumber}`,
        carrier: "DHL",
      })),
    },
  ]);
  expect(await warehouse.delivery(note)).toMatchObject({ state: "shipped", shopOrderNumber: "1", outbox: [] });
});

function bundleNote(xentral, mug) {
  const set = xentral.noteLine(xentral.addProduct("SET"), 1, { hasChildLineItems: true });
  const wanted = { batch: "L7", bestBeforeDate: "2027-05-01" };
  const part = xentral.noteLine({ ...mug, ean: "4006381333931" }, 2.5, {
    parentLineItem: { id: set.id },
    desiredQualityControlAttributes: wanted,
  });
  const postage = xentral.noteLine([...xentral.products.values()][0], 1);
  const shipTo = {
    type: "company",
    name: "=Weiß & <Söhne>",
    contactPerson: "Jo",
    department: "Tor 2",
    street: "Weg 1",
    zipCode: "01067",
    city: "Dresden",
    country: "DE",
  };
  return dispatched(xentral, [], {
    lineItems: [{ type: "heading", id: "1", name: "Set" }, set, part, postage],
    effectiveAddresses: { shipTo },
  });
}

test("a delivery note has the address, bundles and wanted batches, and no postage", async () => {
  const { xentral, mug, collect } = await withWarehouse();
  const { id, documentNumber, lineItems } = bundleNote(xentral, mug);
  await gateway.pass();
  const { lieferschein_position_list: lines, ...head } = Object.fromEntries(
    treeOf(parseXml(collect()[0].text))[0][1][0][1][0][1],
  );
  expect(head).toMatchObject({
    id,
    belegnr: documentNumber,
    versandart: "DHL",
    name: "=Weiß & <Söhne>",
    ansprechpartner: "Jo",
    adresszusatz: "Tor 2",
    plz: "01067",
  });
  expect(lines.map(([, fields]) => Object.fromEntries(fields))).toMatchObject([
    { nummer: "SET", menge: "1", lagerartikel: "0" },
    {
      nummer: "MUG",
      menge: "2.5",
      ean: "4006381333931",
      lagerartikel: "1",
      explodiert_parent: lineItems[1].id,
      charge: "L7",
      mhd: "2027-05-01",
    },
  ]);
});

test("CSV goes both ways, by the shop's number too, and a later parcel is added", async () => {
  const { xentral, mug, collect, drop } = await withWarehouse({ format: "csv" });
  const note = bundleNote(xentral, mug);
  await gateway.pass();
  const rows = parse(collect()[0].text, { delimiter: ";", columns: true });
  expect(rows).toMatchObject([
    { beleg_belegnr: note.documentNumber, beleg_name: "'=Weiß & <Söhne>", artikel_nummer: "SET" },
    { artikel_charge: "L7" },
  ]);
  drop("1.csv", iconv.encode(`Belegnr\tTracking\r\n${note.documentNumber}\t001\r\n`, "utf-16le", { addBOM: true }));
  await gateway.pass(3 * MINUTE);
  drop("2.csv", `auftragextid;tracking;versandart\n${rows[0].beleg_internet};002;Own van\n`);
  await gateway.pass(3 * MINUTE);
  expect(
    xentral.calls(SHIP).map(({ body }) => [body.trackingNumber, body.shippingMethod.id, body.sendTrackingMail]),
  ).toEqual([
    ["001", "21", false],
    ["002", "21", false],
  ]);
});

test("templates write and read any other layout, and one that fails refuses its delivery with the reason", async () => {
  const templates = {
    deliveryNote: `{if $beleg->land != "DE"}{"We ship only within Germany."|error}{/if}{$beleg->belegnr}{foreach $beleg->positionen as $p}+{$p->menge}x{$p->nummer}{/foreach}`,
    tracking:
      "<lieferschein_list>{foreach $csvwithoutheader as $r}<lieferschein><belegnr>{$r->col0}</belegnr><tracking>{$r->col1}</tracking></lieferschein>{/foreach}</lieferschein_list>",
  };
  const { xentral, mug, collect, drop, warehouse } = await withWarehouse({ templates });
  const note = dispatched(xentral, [[mug, 2]]);
  const abroad = dispatched(xentral, [[mug, 1]], { effectiveAddresses: { shipTo: { name: "Jo", country: "AT" } } });
  await gateway.pass();
  expect(collect().map(({ text }) => text)).toEqual([`${note.documentNumber}+2xMUG`]);
  expect(await warehouse.delivery(abroad)).toMatchObject({
    state: "refused",
    reason: expect.stringContaining("only within Germany"),
  });
  drop("1.txt", `${note.documentNumber}|001\n`);
  await gateway.pass(3 * MINUTE);
  expect(trackingOf(xentral)).toEqual(["001"]);
});

test("the warehouse's refusal and a file that it got wrong are shown, and hold up no other parcel", async () => {
  const { xentral, mug, drop, warehouse, folder } = await withWarehouse();
  const [refused, shipped] = [dispatched(xentral, [[mug, 1]]), dispatched(xentral, [[mug, 1]])];
  await gateway.pass();
  drop(
    "1.csv",
    `belegnr;tracking;status;freitext\n${refused.documentNumber};;storniert;Broken in the rack\nLS-9;009;;\n${shipped.documentNumber};001;;\n`,
  );
  await gateway.pass(3 * MINUTE);
  expect(trackingOf(xentral)).toEqual(["001"]);
  expect(await warehouse.delivery(refused)).toMatchObject({
    state: "refused",
    reason: "The fulfiller has cancelled it. Broken in the rack",
  });
  const failure = async () => (await warehouse.admin("GET")).body.status.failure;
  expect((await failure()).cause).toContain(
    "The file 1.csv has failed. The fulfiller was given no delivery note for LS-9.",
  );
  rmSync(join(folder, "failed/1.csv"));
  await gateway.pass(3 * MINUTE);
  expect(await failure()).toBeNull();
});
