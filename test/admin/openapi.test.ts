import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { dispatched, useDispatchingGateway } from "../fulfillers/dispatching.js";
import { withOctopia } from "../fulfillers/octopia/warehouse.js";
import { fakeVendor } from "../fulfillers/supplyxhain/fake-vendor.js";
import { partnerIn } from "../shops/files/partner.js";
import { erpArticle } from "../support/articles.js";
import { serve } from "../support/http-server.js";
import { order } from "../support/orders.js";
import { FakeXentral, TOKEN } from "../xentral-api/fake/xentral.js";

const gateway = useDispatchingGateway();

test("the OpenAPI document is valid, and every operation's real answer fits it", async () => {
  const { body: document } = await gateway.api("GET", "/openapi.json");
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  const ajv = addFormats(new Ajv({ strict: false, formats: { "local-date-time": true } }));
  const unused = new Set(
    Object.values(document.paths).flatMap((path) => Object.values(path).map(({ operationId }) => operationId)),
  );

  const { slug, erp, outbox } = await gateway.addMemoryShop([order("7"), order("8")]);
  await erp.call("sendlist", [erpArticle()]);
  await erp.acknowledge((await erp.next()).id);
  await erp.ship("7", "P1");
  const values = { slug, number: "7", sku: "MUG", id: (await outbox())[0].id };
  const webhookUrl = await serve((_request, response) => response.end());

  async function call(method, path, body, query = "") {
    const { operationId, requestBody, responses } = document.paths[path][method];
    const answer = await gateway.api(
      method.toUpperCase(),
      path.replace(/\{(\w+)\}/g, (_match, name) => values[name]) + query,
      body,
    );
    const fits = (described, value) => {
      const schema = described?.content?.["application/json"].schema ?? { type: "null" };
      ajv.validate({ ...schema, components: document.components }, value ?? null);
      expect(ajv.errors, operationId).toBeNull();
    };
    if (body) fits(requestBody, body);
    fits(responses[answer.status] ?? responses.default, answer.body);
    if (answer.status < 300) unused.delete(operationId);
    return answer.body;
  }

  for (const [path, { get }] of Object.entries(document.paths)) if (get && path !== "/backup") await call("get", path);
  await call("post", "/shops", {
    slug: "b2b",
    driver: "supplyxhain",
    settings: { vendorName: "N", customers: [{ name: "A" }] },
  });
  await call("post", "/shops", { slug: "b2b", driver: "none" });
  await call("patch", "/shops/{slug}", { options: { startDate: null } });
  await call("post", "/shops/{slug}/poll", { limit: 1 });
  await call("post", "/shops/{slug}/outbox/retry", { kinds: ["stock"] });
  await call("delete", "/shops/{slug}/outbox/{id}");
  for (const path of ["check", "orders/{number}/resend", "import-credentials"])
    await call("post", `/shops/{slug}/${path}`);
  await call("patch", "/alerts", { webhookUrl });
  await call("post", "/alerts/test");
  const xentral = await FakeXentral.start(gateway.clock);
  const mug = xentral.addProduct("MUG", 5);
  await call("patch", "/shops/{slug}", { xentral: { url: xentral.url, token: TOKEN } });
  await call("post", "/shops/{slug}/check");
  await call("get", "/shops/{slug}/xentral-stock/{sku}");

  const { apiUrl } = partnerIn();
  await call("post", "/fulfillers", { slug, driver: "files", settings: { apiUrl }, options: { shop: slug } });
  await call("patch", "/fulfillers/{slug}", { options: { projects: ["1"] } });
  values.number = dispatched(xentral, [[mug, 1]]).documentNumber;
  await gateway.gateway.dispatchWorker.dispatch();
  await gateway.gateway.dispatchWorker.idle();
  for (const path of ["", "/deliveries", "/deliveries/{number}", "/deliveries/{number}/documents"])
    await call("get", `/fulfillers/{slug}${path}`);
  for (const path of ["check", "outbox/retry"]) await call("post", `/fulfillers/{slug}/${path}`);
  await call("post", "/fulfillers/{slug}/deliveries/{number}/decision", { decision: "close" });
  await call("get", "/fulfillers");
  await call("delete", "/fulfillers/{slug}");

  values.slug = (await gateway.addFulfiller("supplyxhain", (await fakeVendor()).settings)).slug;
  const basket = {
    lines: [{ sku: "MUG", quantity: 3 }],
    recipient: { name: "Jo", street: "Weg 1", city: "Bonn", country: "DE" },
  };
  await call("get", "/fulfillers/{slug}/catalog");
  await call("post", "/fulfillers/{slug}/quotes", basket);
  const { reference } = await call("post", "/fulfillers/{slug}/orders", basket);
  await call("get", "/fulfillers/{slug}/order-status", undefined, `?${new URLSearchParams({ reference })}`);

  const { octopia, slug: warehouse } = await withOctopia(gateway);
  values.slug = warehouse;
  await call("post", "/fulfillers/{slug}/inbound-products", { items: [{ sku: "CUP" }] });
  const inbound = { reference: "W-1", items: [{ sku: "CUP", quantity: 5 }] };
  values.id = (await call("post", "/fulfillers/{slug}/inbound-shipments", inbound)).shipment.id;
  octopia.accept();
  for (const path of ["", "/count", "/{id}", "/{id}/delivery-note"])
    await call("get", `/fulfillers/{slug}/inbound-shipments${path}`);

  values.slug = "b2b";
  await call("delete", "/shops/{slug}");
  // It is no JSON, and has tests of its own.
  expect([...unused]).toEqual(["downloadBackup"]);
});
