import { DAY, HOUR } from "../../src/commerce/time.js";
import { dispatched } from "../fulfillers/dispatching.js";
import { partnerIn } from "../shops/files/partner.js";
import { KEYS } from "../shops/woocommerce/fake/authentication.js";
import { FakeWooCommerce, htmlPage } from "../shops/woocommerce/fake/shop.js";
import { erpArticle } from "../support/articles.js";
import { FakeXentral, TOKEN } from "../xentral-api/fake/xentral.js";

const KINDS = [
  "gross-simple",
  "company-different-delivery",
  "coupon-percent",
  "austria-oss",
  "fee-cash-on-delivery",
  "local-pickup",
];
const ORDERS_BY_DAY = [3, 5, 4, 7, 6, 2, 1, 4, 6, 8, 5, 7, 3];

async function addWooCommerce(gateway, slug) {
  const shop = await FakeWooCommerce.start({ clock: gateway.clock });
  return {
    shop,
    ...(await gateway.addShop({ slug, driver: "woocommerce", settings: { apiUrl: shop.url, ...KEYS.readWrite } })),
  };
}

/** A shop with two weeks of orders and a bit of every trouble, a shop that is down, a vendor, and a linked shop. */
export async function fillGateway(gateway) {
  const outlet = await addWooCommerce(gateway, "outlet");
  await outlet.erp.run();
  outlet.shop.intercept = () => htmlPage(503, "Maintenance");
  await outlet.erp.run();
  gateway.clock.advance(HOUR / 2);
  await outlet.erp.run();

  const { shop, erp } = await addWooCommerce(gateway, "teehaus");
  const place = (id, agoMs, kind, fields = {}) =>
    shop.addOrder(
      id,
      { date_created_gmt: new Date(gateway.clock() - agoMs).toISOString().slice(0, 19), ...fields },
      kind,
    );
  let id = 1000;
  for (const [day, count] of ORDERS_BY_DAY.entries()) {
    for (let made = 0; made < count; made++) place(++id, (13 - day) * DAY, KINDS[id % KINDS.length]);
  }
  place(1101, HOUR, "partial-refund");
  place(1102, HOUR, "special-characters");
  for (const { id: reference } of await erp.batch(100)) await erp.acknowledge(reference);
  await erp.ship("1001", "00340434161094042557");
  await erp.cancel("1002");
  shop.orders.get(1003).status = "cancelled";
  await erp.ship("1003", "00340434161094042564");
  place(1103, HOUR / 3, "product-without-sku");
  place(1104, HOUR / 6, "mixed-tax-round-per-line");
  place(1105, HOUR / 6, "gross-simple", { currency: "Euro" });
  await erp.count();

  const skus = Array.from({ length: 60 }, (_, index) => `TEE-${100 + index}`);
  for (const sku of skus.slice(2)) shop.addProduct(sku);
  await erp.call(
    "sendlistlager",
    skus.map((nummer, index) => ({ nummer, anzahl_lager: index * 37 })),
  );
  const article = (nummer, name_de, fields) => erpArticle({ nummer, name_de, ...fields });
  await erp.call("sendlist", [
    article("TASSE-1", "Tasse Berlin"),
    article("KANNE-1", "Teekanne aus Gusseisen"),
    article("SIEB-1", "Teesieb", { waehrung: "CHF" }),
  ]);
  await gateway.deliver();

  const customers = [{ name: "Acme", billing: { street: "Handelsweg 5", city: "Köln", country: "DE" } }];
  await gateway.addShop({
    slug: "wiederverkauf",
    driver: "supplyxhain",
    settings: { vendorName: "Nordwerk GmbH", customers },
  });

  const xentral = await FakeXentral.start(gateway.clock);
  const tea = xentral.addProduct("TEE-100", 3);
  await gateway.addShop({ slug: "cloud", driver: "demo", xentral: { url: xentral.url, token: TOKEN, lowStock: 5 } });
  const templates = { deliveryNote: '{"Wir liefern nur innerhalb Deutschlands."|error}' };
  const settings = { apiUrl: partnerIn().apiUrl, templates };
  await gateway.gateway.fulfillers.add({
    slug: "lager",
    driver: "files",
    settings,
    options: { shop: "cloud", shippingMethods: ["DHL"] },
  });
  for (const quantity of [1, 2]) dispatched(xentral, [[tea, quantity]]);
  for (const worker of [gateway.gateway.linkWorker, gateway.gateway.dispatchWorker]) {
    await worker.dispatch();
    await worker.idle();
  }
}
