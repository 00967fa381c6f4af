import { expect, test } from "vitest";
import { HOUR } from "../../../src/commerce/time.js";
import { failNext } from "../../xentral-api/linked.js";
import { useDispatchingGateway } from "../dispatching.js";
import { CREATE, CREDENTIALS, FakeOctopia, LIST, NOTE, PDF, problem, REFERENCE, TOKEN } from "./fake.js";
import { failure, withOctopia } from "./warehouse.js";

const gateway = useDispatchingGateway();

test("one token serves all calls until it ends or is revoked", async () => {
  const { octopia, get } = await withOctopia(gateway);
  await Promise.all([get(), get(), get("/count")]);
  expect(octopia.sent(TOKEN)).toHaveLength(1);
  gateway.clock.advance(2 * HOUR);
  await get();
  octopia.tokens.clear();
  expect((await get()).status).toBe(200);
  expect(octopia.sent(TOKEN)).toHaveLength(3);
  octopia.tokensPerHour = 0;
  octopia.tokens.clear();
  expect(failure(await get())).toMatch(/^502 Octopia asks for a pause/);
});

test.each([
  [{ apiKey: "wrong" }, /no token for this client ID and secret/],
  [{ sellerId: 1 }, /denies access.*Check sellerId/],
])("the check explains %o", async (settings, error) => {
  const { admin } = await withOctopia(gateway, settings);
  expect((await admin("POST", "/check")).body).toMatchObject({ ok: false, error: expect.stringMatching(error) });
});

test("the check warns if there is no Xentral to take products from", async () => {
  const { admin } = await gateway.addFulfiller("octopia", (await FakeOctopia.start()).settings);
  expect((await admin("POST", "/check")).body.warnings).toEqual([expect.stringMatching(/not created.*no link/)]);
});

test("secrets that Octopia echoes reach no message and no log", async () => {
  const { octopia, get } = await withOctopia(gateway);
  const echo = (_proceed, { form, headers }) =>
    problem(400, `${new URLSearchParams(form)}`, { seen: [headers.authorization, CREDENTIALS.apiKey] });
  const said = [];
  for (const route of [TOKEN, LIST]) {
    failNext(octopia, route, echo);
    said.push(failure(await get()));
  }
  expect(said[1]).toContain("Bearer ***");
  expect([...said, ...gateway.logs].join()).not.toMatch(/s3cret|client-7f3a|token-[\da-f]{8}/);
});

test("a list that cannot be read is not an empty one", async () => {
  const { octopia, create } = await withOctopia(gateway);
  const links = ['</inbound-shipments?page=2>; rel="next"', "somewhere; rel=next", '<?cursor=same>; rel="next"'];
  for (const answer of [
    ...["", "<html>Sign in</html>", "Warning: []", '{"items":['].map((raw) => ({ raw })),
    ...[{}, { items: null }, { shipments: [] }, { items: [{ reference: "W-1" }] }].map((body) => ({ body })),
    ...links.map((link) => ({ body: [], headers: { link } })),
  ]) {
    failNext(octopia, LIST, () => answer, 2);
    expect(failure(await create()), JSON.stringify(answer)).toMatch(/^502 Octopia's answer .* cannot be read/);
  }
  expect(octopia.sent(CREATE)).toEqual([]);
});

test("neither a link nor a redirect leads to another origin", async () => {
  const { octopia, create, get } = await withOctopia(gateway);
  const other = await FakeOctopia.start();
  failNext(octopia, LIST, () => ({ body: [], headers: { link: `<${other.url}/x?cursor=at%2B0%3D>; rel=next` } }));
  expect((await create()).status).toBe(200);
  failNext(octopia, LIST, () => ({ status: 307, headers: { location: other.url } }));
  expect(failure(await get())).toMatch(/redirects/);
  expect(other.requests).toEqual([]);
});

test("unknown statuses and odd fields pass through", async () => {
  const { octopia, get, reference } = await withOctopia(gateway);
  const item = { gtin: 4006381333931, quantity: "5", quantityReceived: 0, refuseDetail: "Torn" };
  const row = { id: 7, status: "Teleported", createdAt: "2026-12-01T10:00:00.1234567", updatedAt: "?", items: [item] };
  failNext(octopia, LIST, () => ({ body: [row] }));
  expect((await get()).body.items).toMatchObject([
    {
      ...{ id: "7", status: "Teleported", isRefused: false, hasDeliveryNote: null, refusal: ["4006381333931: Torn"] },
      ...{ createdAt: "2026-12-01T10:00:00.123Z", updatedAt: null },
      items: [{ quantity: 5, received: 0, disputed: null }],
    },
  ]);
  failNext(octopia, REFERENCE, () => ({ status: 204 }));
  expect((await reference("CUP")).body.products[0].kept).toBeNull();
});

test("the delivery note is taken in any wrapping, but only if it is a whole PDF", async () => {
  const { octopia, get } = await withOctopia(gateway);
  const { inboundShipmentId } = octopia.addShipment({ code: "../a b", hasDeliveryNote: true });
  const content = PDF.toString("base64");
  const fetchWith = (answer) => {
    failNext(octopia, NOTE, () => answer);
    return get(`/${inboundShipmentId}/delivery-note`);
  };
  for (const answer of [{ raw: PDF }, { raw: content }, { body: content }, { body: [{ name: "x", file: content }] }])
    expect((await fetchWith(answer)).body.files).toEqual([{ filename: "inbound--a-b.pdf", content }]);
  for (const body of [{}, btoa("<html>"), content.slice(0, 20)])
    expect(failure(await fetchWith({ body }))).toMatch(/not one whole PDF/);
});
