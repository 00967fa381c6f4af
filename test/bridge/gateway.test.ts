import { request as httpRequest } from "node:http";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { connectedShop } from "../shops/woocommerce/connected-shop.js";
import { erpArticle, erpImage, erpMatrix } from "../support/articles.js";
import { cartOf, IMPORT_KEY } from "../support/erp.js";
import { useGateway } from "../support/gateway.js";
import { serve } from "../support/http-server.js";
import { order } from "../support/orders.js";
import { bridgeTo, canRunBridge, hasEnums } from "./bridge.js";

const NEXT = { anzgleichzeitig: "1", holeallestati: 1 };

function shipmentReport(reference, trackingNumber) {
  const string = (text) => `s:${text.length}:"${text}";`;
  const name = (short) => string(`Xentral\\Modules\\Onlineshop\\Data\\${short}`).slice(1, -1);
  const object = (short, fields) => {
    const entries = Object.entries(fields).map(([key, value]) => string(key) + value);
    return `O${name(short)}:${entries.length}:{${entries.join("")}}`;
  };
  const parcel = object("Shipment", { trackingNumber: string(trackingNumber), shippingMethod: string("DHL") });
  const fields = {
    shopOrderId: string(reference),
    orderStatus: `E${name("OrderStatus:Completed")};`,
    shipments: `a:1:{i:0;${parcel}}`,
  };
  return Buffer.from(object("OrderStatusUpdateRequest", fields));
}

describe.skipIf(!canRunBridge)("the bridge and a running gateway", () => {
  const harness = useGateway();

  async function setUp(orders = []) {
    const added = await harness.addMemoryShop(orders);
    const path = `/importer/${added.slug}/`;
    return { ...added, path, url: harness.gateway.url + path, bridge: bridgeTo(harness.gateway.url + path) };
  }

  function forward(request, response) {
    const { method, headers } = request;
    const onward = httpRequest(harness.gateway.url + request.url, { method, headers }, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    });
    request.pipe(onward);
  }

  it("passes the connection test, with or without the last slash of the URL", async () => {
    const { bridge, url } = await setUp();
    expect(await bridge.call("auth", true)).toBe("success");
    expect(await bridgeTo(` ${url.slice(0, -1)} `).call("auth", "info")).toBe("success");
  });

  it.each(["123456789", "schlüssel & mehr", "t".repeat(48)])("encrypts the token %s correctly", async (token) => {
    const { slug } = await harness.addShop({ driver: "demo", importToken: token });
    const bridge = bridgeTo(`${harness.gateway.url}/importer/${slug}/`, { token });
    expect(await bridge.call("getauftraegeanzahl", "")).toBeGreaterThan(0);
  });

  it("offers an order until it is acknowledged", async () => {
    const { bridge } = await setUp([order("1001")]);
    expect(await bridge.call("getauftraegeanzahl", "")).toBe(1);
    const [entry] = await bridge.call("getauftrag", NEXT);
    expect(cartOf(entry)).toMatchObject({ auftrag: "1001", name: "Erika Mustermann" });
    expect(await bridge.call("deleteauftrag", { auftrag: entry.id, internet: "" })).toBe("ok");
    expect(await bridge.call("getauftraegeanzahl", "")).toBe(0);
    expect(await bridge.call("getauftrag", NEXT)).toBeNull();
    expect(bridge.log).toEqual([]);
  });

  it.skipIf(!hasEnums)("delivers a shipment in object form although the gateway is restarting", async () => {
    const { erp, shop, path } = await setUp([order("1001")]);
    await erp.run();
    const outages = [(response) => response.destroy(), (response) => response.writeHead(502).end("Bad Gateway")];
    const proxy = await serve((request, response) =>
      outages.length > 0 ? outages.shift()(response) : forward(request, response),
    );
    const bridge = bridgeTo(proxy + path);
    expect(await bridge.call("updateauftrag", shipmentReport("1001", "JJD0001"))).toBe("ok");
    await harness.deliver();
    await harness.deliver();
    expect(JSON.stringify(shop.received("ship"))).toContain('"trackingNumber":"JJD0001"');
    expect(bridge.log).toEqual([]);
  });

  it.skipIf(!hasEnums)("logs a shipment that the gateway refuses, with its order", async () => {
    const bridge = bridgeTo((await setUp()).url, { token: "another-token" });
    await bridge.call("updateauftrag", shipmentReport("1001", "JJD0001"));
    expect(bridge.log).toEqual([expect.stringMatching(/updateauftrag for 1001 failed.*token is wrong.*not repeat/)]);
  });

  it("delivers a cancellation", async () => {
    const { bridge, erp, shop } = await setUp([order("1001")]);
    await erp.run();
    expect(await bridge.call("storniereauftrag", { auftrag: "1001", internet: "1001" })).toBe("ok");
    await harness.deliver();
    await harness.deliver();
    expect(shop.received("cancel")).toHaveLength(1);
  });

  it("delivers the stock of a long list and answers the integer 1", async () => {
    const { bridge, shop } = await setUp();
    const articles = Array.from({ length: 60 }, (_, index) => ({ nummer: `Größe-${index}`, anzahl_lager: index }));
    expect(await bridge.call("sendlistlager", articles)).toBe(1);
    await harness.deliver();
    expect(shop.stock.size).toBe(60);
    expect(shop.stock.get("Größe-59")).toBe(59);
  });

  it("says that the token is wrong without quoting it, and hands out nothing", async () => {
    const bridge = bridgeTo((await setUp([order("1001")])).url, { token: "another-token" });
    const answer = await bridge.call("auth", true);
    expect(answer).toMatch(/^error: The import key or token is wrong\. Enter both/);
    expect(await bridge.call("getauftraegeanzahl", "")).toBe(0);
    expect(await bridge.call("getauftrag", NEXT)).toBeNull();
    expect(answer + bridge.log.join()).not.toMatch(new RegExp(`another-token|${IMPORT_KEY}`));
  });

  it("gives up on a gateway that takes too long", async () => {
    const { shop, url } = await setUp();
    let release;
    const released = new Promise((resolve) => {
      release = resolve;
    });
    shop.before = () => released;
    // Some builds of curl refuse a limit below one second.
    expect(await bridgeTo(url, { timeoutMs: 1500 }).call("auth", true)).toMatch(/^error: .*timed out/);
    release();
  });

  it("accepts only a trusted certificate for the right name", async () => {
    const url = (await serve(forward, { https: true })) + (await setUp()).path;
    const trusting = { ini: [`curl.cainfo=${join(process.env.TEST_SCRATCH, "cert.pem")}`] };
    const refusal = /^error: .*Give it a certificate/;
    expect(await bridgeTo(url, trusting).call("auth", true)).toBe("success");
    expect(await bridgeTo(url).call("auth", true)).toMatch(refusal);
    expect(await bridgeTo(url.replace("127.0.0.1", "localhost"), trusting).call("auth", true)).toMatch(refusal);
  });

  it("exports, imports and reports a payment in the types that each side needs", async () => {
    const { shop, slug } = await connectedShop(harness);
    const bridge = bridgeTo(`${harness.gateway.url}/importer/${slug}/`);
    const hat = erpMatrix("HAT", [[{ Farbe: "Rot" }]], { artikelid: "1", Dateien: [erpImage(1)] });
    const batch = [hat, erpArticle({ artikelid: "2", preis: "x" }), erpArticle({ artikel: "ignore", artikelid: "3" })];
    expect(await bridge.call("sendlist", batch)).toMatchObject([
      { articleId: 1, success: true },
      { articleId: 2, success: false, message: expect.stringContaining("preis") },
      { articleId: 3, success: true },
    ]);
    expect(await bridge.call("getarticlelist", "")).toEqual(["HAT"]);
    expect(await bridge.call("getarticle", { nummerintern: "HAT" })).toMatchObject([
      { bilder: [{}] },
      { nummer: "HAT-Rot" },
    ]);

    const waiting = shop.addOrder(1, {}, "net-simple-on-hold");
    expect(await bridge.call("updatezahlungsstatus", { auftrag: "1", zahlungsstatus: "bezahlt" })).toBe("ok");
    await harness.deliver();
    expect(waiting.status).toBe("processing");
  });
});
