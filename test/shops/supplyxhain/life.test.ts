import { expect, test } from "vitest";
import { startServer } from "../../cli/process.js";
import { erpArticle } from "../../support/articles.js";
import { freshDatabase } from "../../support/database.js";
import { erpClient, IMPORT_KEY, IMPORT_TOKEN } from "../../support/erp.js";
import { cents, erpArithmetic } from "../../support/erp-arithmetic.js";
import { useGateway } from "../../support/gateway.js";
import { BUYER, item, orderBody, resellerClient } from "./client.js";
import { addVendor, RESELLER_ADDRESS } from "./vendor.js";

const gateway = useGateway();

test("an order's whole life, as the real client and the ERP play it", async () => {
  const { acme, erp, replay } = await addVendor(gateway, {
    acme: {
      discountPercent: 10,
      erpCustomerNumber: "10042",
      billing: { ...RESELLER_ADDRESS, email: "ap@acme.example" },
    },
    shipping: [{ name: "DHL", price: "4.90" }],
  });
  const exports = ["simple", "reduced-tax", "tiered-prices"].map((name) => `openxe-1.12-sendlist-${name}`);
  expect(await replay(...exports)).toEqual([1, 1, 1]);

  const [mug, book, screws] = await acme.sync();
  expect([mug, book, screws].map(({ name, price, quantity }) => [name.de, price, quantity])).toEqual([
    ["Plain mug", 10, 25],
    ["Tea book", 18.69, 7],
    ["Screws", 2.5, 1000],
  ]);

  const goods = { [mug.id]: 2, [book.id]: 1, [screws.id]: 10 };
  const quote = await acme.quote(goods, "DE", { billing: BUYER, downloadPDF: true });
  expect(
    quote.items.map((line) => [line.name, line.quantity, line.single_net_price, line.tax_rate, line.isShipping]),
  ).toEqual([
    ["Plain mug", 2, 9, 19, false],
    ["Tea book", 1, 16.821, 7, false],
    ["Screws", 10, 2.025, 19, false],
    // 4.90 by the goods' values, 38.25 and 16.821.
    ["DHL", 1, 3.4, 19, true],
    ["DHL", 1, 1.5, 7, true],
  ]);
  // 41.65 x 1.19 + 18.321 x 1.07 = 69.16697
  expect(quote.gross_total).toBe(69.17);
  const [page] = await acme.pdfPages(quote.pdf_url);
  expect(page).toMatch(
    /Nordwerk GmbH.*Acme Handelsweg 5 50667 Köln.*Tea book SKU-3 1 16,821 € 7 %.*Gesamtbetrag 69,17 €/,
  );

  const url = await acme.order(
    orderBody([
      ...Object.entries(goods).map(([id, quantity]) => item(id, quantity)),
      item(""),
      { name: "DHL", quantity: 1, single_net_price: 4.9, tax_rate: 19 },
    ]),
  );
  expect(url).toMatch(/^http:\S+\/orders\/[0-9a-f]{32}$/);
  const pending = await acme.status(url);
  expect(pending).toEqual({ id: expect.stringMatching(/^\d+$/), state: "pending", tracking: [], ignored_lines: 2 });

  const [cart, ...others] = await erp.run();
  expect(others).toEqual([]);
  expect(cart).toMatchObject({
    auftrag: pending.id,
    onlinebestellnummer: pending.id,
    gesamtsumme: "69.17",
    kundennummer: "10042",
    name: "Acme",
    strasse: "Handelsweg 5",
    email: "ap@acme.example",
    lieferadresse_name: "Erika Mustermann",
    lieferadresse_strasse: "Musterweg 1",
    lieferadresse_bundesstaat: "BE",
    internebezeichnung: "Reseller: Acme. Delivery phone: 030 1234",
    zahlungsweise: "rechnung",
    vorabbezahltmarkieren: "0",
    lieferung: "DHL",
  });
  // The ERP would write the recipient's phone into the reseller's record, and a note can stop the shipment.
  for (const key of ["telefon", "autoversand", "internebemerkung"]) expect(cart).not.toHaveProperty(key);
  expect(cart.articlelist.map((line) => [line.articleid, line.quantity, line.price_netto])).toEqual([
    ["SKU-1", "2", "9.00000000"],
    ["SKU-3", "1", "16.82100000"],
    ["SKU-4", "10", "2.02500000"],
    ["PORTO", "1", "3.40000000"],
    ["PORTO", "1", "1.50000000"],
  ]);
  expect(erpArithmetic(cart).total).toBe(cents("69.17"));
  expect((await acme.status(url)).state).toBe("pending");

  const lines = cart.articlelist.filter(({ webid }) => webid).map(({ webid, quantity }) => ({ webid, quantity }));
  const ship = (tracking, itemlist) =>
    erp.call("updateauftrag", { auftrag: cart.auftrag, versandart: "DHL", tracking, itemlist });
  await ship("P1", lines.slice(0, 2));
  expect((await acme.status(url)).state).toBe("delivered-partially");
  await ship("P2", lines.slice(2));
  expect(await acme.status(url)).toMatchObject({
    state: "delivered",
    tracking: [
      { number: "P1", carrier: "DHL" },
      { number: "P2", carrier: "DHL" },
    ],
  });
  await gateway.deliver();
  expect(await erp.run()).toEqual([]);
});

test("an order that was accepted just before kill -9 is imported, once", { timeout: 120_000 }, async () => {
  const { environment, drop } = await freshDatabase();
  let server = await startServer(environment);
  await fetch(`${server.url}/api/shops`, {
    method: "POST",
    headers: { authorization: `Bearer ${environment.ADMIN_TOKEN}` },
    body: JSON.stringify({
      slug: "b2b",
      driver: "supplyxhain",
      settings: { vendorName: "Nordwerk", customers: [{ name: "Acme", token: "secret" }] },
      importKey: IMPORT_KEY,
      importToken: IMPORT_TOKEN,
    }),
  });
  const erp = erpClient(() => `${server.url}/importer/b2b/`);
  const acme = resellerClient(() => `${server.url}/shops/b2b`, "secret");
  await erp.call("sendlist", [erpArticle()]);

  const order = () => acme.order(orderBody([item("SKU-1", 3)]), { "idempotency-key": "1001" });
  const { pathname } = new URL(await order());
  await server.stop("SIGKILL");
  server = await startServer(environment);

  expect(await order()).toBe(server.url + pathname);
  expect((await erp.run()).map((cart) => cart.gesamtsumme)).toEqual(["35.70"]);
  expect((await acme.status(server.url + pathname)).state).toBe("pending");
  await server.stop("SIGTERM");
  await drop();
});
