import { expect, test } from "vitest";
import { creationSchema, shipmentSchema } from "../../../src/fulfillers/inbound.js";
import { failNext } from "../../xentral-api/linked.js";
import { useDispatchingGateway } from "../dispatching.js";
import { CREATE, NOTE, PDF, problem, REFERENCE } from "./fake.js";
import { addPacked, CUP_GTIN, failure, TEA_GTIN, withOctopia } from "./warehouse.js";

const gateway = useDispatchingGateway();

test("an inbound shipment runs from referencing to its PDF and its reception", async () => {
  const { octopia, admin, reference, create, get } = await withOctopia(gateway);
  expect((await admin("POST", "/check")).body).toMatchObject({ ok: true, warnings: [] });
  octopia.catalog.set(CUP_GTIN, { label: "Tasse", weight: 0.4, dimensionMinimum: "9.00" });
  expect((await reference("CUP")).body.products).toEqual([
    {
      ...{ sku: "CUP", gtin: CUP_GTIN, condition: "New", omitted: [] },
      kept: [
        { field: "label", sent: "Artikel CUP", kept: "Tasse" },
        { field: "weight", sent: "0.35", kept: "0.4" },
      ],
    },
  ]);
  expect(octopia.sent(REFERENCE)[0].body).toEqual({
    ...{ gtin: CUP_GTIN, label: "Artikel CUP", sellerId: 98979, sellerProductReference: "CUP" },
    ...{ productCondition: "New", dimensionMinimum: 9, dimensionMedium: 12.3, dimensionMaximum: 100, weight: 0.35 },
    ...{ customsReference: "6912.00.25", originCountryCode: "DE", productValue: 3.46 },
    ...{ hasExpirationDate: false, language: "fr-FR" },
  });

  const { body: created } = await create("W-1", { CUP: 5, TEA: 2 });
  expect(created).toMatchObject({ isNew: true, shipment: { reference: "W-1", status: "Created" } });
  expect(Object.keys(created).sort()).toEqual(Object.keys(creationSchema.shape).sort());
  expect(Object.keys(created.shipment).sort()).toEqual(Object.keys(shipmentSchema.shape).sort());
  expect(created.products[1]).toMatchObject({ sku: "TEA", kept: [], omitted: ["customsReference"] });
  const path = `/${created.shipment.id}`;
  expect(failure(await get(`${path}/delivery-note`))).toMatch(/^409 .*no delivery note for it yet/);

  octopia.accept();
  failNext(octopia, NOTE, () => problem(404, "Not Found"));
  expect(failure(await get(`${path}/delivery-note`))).toMatch(/^409 .*no delivery note for it yet/);
  expect((await get(`${path}/delivery-note`)).body.files).toEqual([
    { filename: "inbound-INB1001.pdf", content: PDF.toString("base64") },
  ]);

  octopia.receive(4, 1);
  expect((await get(path)).body).toMatchObject({
    status: "PartiallyReceived",
    receivedAt: expect.any(String),
    items: [
      { gtin: CUP_GTIN, sku: "CUP", quantity: 5, received: 4, disputed: 1 },
      { gtin: TEA_GTIN, quantity: 2, received: null, disputed: null },
    ],
  });
  expect(octopia.tokens.size).toBe(1);
});

test("a later refusal shows its reasons, has no PDF, and is not sent again", async () => {
  const { octopia, create, get } = await withOctopia(gateway);
  const { id } = (await create()).body.shipment;
  octopia.refuse("Hazardous goods");
  const refused = { isRefused: true, refusal: [`reason: Hazardous goods, gtins: ${CUP_GTIN}`] };
  expect((await get(`/${id}`)).body).toMatchObject(refused);
  expect(failure(await get(`/${id}/delivery-note`))).toMatch(/^409 A refused shipment/);
  expect((await create()).body).toMatchObject({ isNew: false, shipment: refused });
  expect((await get("/count?status=Refused")).body).toEqual({ count: 1 });
  expect((await get("/count?status=Accepted")).body).toEqual({ count: 0 });
});

test("a country that is not enabled is named, and the reference is free at once", async () => {
  const { octopia, create } = await withOctopia(gateway, { storageCountry: "ES" });
  expect(failure(await create())).toMatch(/^400 .*storageCountry: Not enabled.*None was created/);
  octopia.countries.push("ES");
  expect((await create()).body).toMatchObject({ isNew: true, shipment: { country: "ES" } });
});

test("lines with one GTIN and condition are merged", async () => {
  const { octopia, xentral, admin } = await withOctopia(gateway);
  addPacked(xentral, "CUP-2", `0${CUP_GTIN}`);
  addPacked(xentral, "CUP-B", CUP_GTIN);
  const items = ["CUP", "CUP-2", "CUP"].map((sku) => ({ sku, quantity: 2 }));
  items.push({ sku: "CUP-B", quantity: 1, condition: "LikeNew" });
  const { body } = await admin("POST", "/inbound-shipments", { reference: "W-1", items });
  expect(octopia.sent(CREATE)[0].body.items).toEqual([
    { gtin: CUP_GTIN, productCondition: "New", quantity: 6 },
    { gtin: CUP_GTIN, productCondition: "LikeNew", quantity: 1 },
  ]);
  expect(body.products[1].kept).toContainEqual({ field: "sellerProductReference", sent: "CUP-2", kept: "CUP" });
});

test("all that is missing is named at once, and nothing is sent", async () => {
  const { octopia, xentral, create } = await withOctopia(gateway, { storageCountry: "GB", currency: "GBP" });
  addPacked(xentral, "TYPO", "4006381333932", { measurements: { weight: 0, length: 1, width: 1, height: 0 } });
  addPacked(xentral, "BARE", null, { countryOfOrigin: null });
  const said = failure(await create("W-1", { TYPO: 1, BARE: 1, TEA: 1, GONE: 1 }));
  for (const part of [
    ...["400 Nothing was sent", "TYPO has the GTIN 4006381333932", "TYPO lacks its length", "TYPO has no weight"],
    ...["BARE has no GTIN", "BARE has no country", "TEA has no valid customs", "price in GBP", "GONE is no product"],
  ])
    expect(said).toContain(part);
  expect(octopia.requests).toEqual([]);
});

test("a product that Octopia refuses stops the shipment", async () => {
  const { octopia, create } = await withOctopia(gateway);
  octopia.references.set("1 New", "CUP");
  expect(failure(await create("W-1", { CUP: 1, TEA: 1 }))).toMatch(/^400 .*product CUP: .*Already in use/);
  expect(octopia.sent(CREATE)).toEqual([]);
});

test("sizes and weights are converted exactly", async () => {
  const { octopia, xentral, reference } = await withOctopia(gateway, { sizeUnit: "mm", weightUnit: "g" });
  const measurements = { weight: 1.005, length: 0.07, width: 2, height: 1 };
  addPacked(xentral, "PHONE", "96385074", { measurements, serialNumberTracking: "stockOriginal" });
  await reference("PHONE");
  expect(octopia.sent(REFERENCE)[0].body).toMatchObject({
    ...{ dimensionMinimum: 0.7, dimensionMedium: 10, dimensionMaximum: 20 },
    ...{ weight: 1005, traceability: "SerialNumber" },
  });
});

test("the list is paged by Octopia's cursor, the latest first", async () => {
  const { octopia, get } = await withOctopia(gateway);
  for (const reference of "abc") octopia.addShipment({ reference });
  const first = (await get("?limit=2")).body;
  const second = (await get(`?limit=2&before=${encodeURIComponent(first.next)}`)).body;
  expect([...first.items, ...second.items].map(({ reference }) => reference)).toEqual(["c", "b", "a"]);
  expect(second.next).toBeNull();
  expect(failure(await get("/unknown"))).toMatch(/^404 Octopia has no inbound shipment/);
});
