import { randomUUID } from "node:crypto";
import { text } from "node:stream/consumers";
import { HOUR } from "../../../src/commerce/time.js";
import { serve } from "../../support/http-server.js";

export const CREDENTIALS = { apiUser: "client-7f3a", apiKey: "s3cret/of+the client", sellerId: 98979 };
export const PDF = Buffer.from("%PDF-1.4\n\xe2\xe3 delivery note\n%%EOF\n", "latin1");
export const [TOKEN, REFERENCE, CREATE] = ["POST token", "POST fulfillment-products", "POST inbound-shipments"];
export const [LIST, SHOW] = ["GET inbound-shipments", "GET inbound-shipments/*"];
export const NOTE = `${SHOW}/delivery-notes`;

export const problem = (status, title, errors = undefined) => ({ status, body: { title, status, errors } });

/** Octopia as its manual describes it. Where that is silent, as on most names in answers, this is a guess too. */
export class FakeOctopia {
  /** By GTIN, shared by all sellers. */
  catalog = new Map();
  /** This seller's references, by GTIN and condition. */
  references = new Map();
  shipments = [];
  tokens = new Map();
  requests = [];
  countries = ["FR", "GB"];
  tokensPerHour = 500;
  maxPageSize = 100;
  /** `proceed()` carries the request out; answering `null` drops the connection. */
  intercept = (_request, proceed) => proceed();

  static async start(clock = () => new Date()) {
    const octopia = Object.assign(new FakeOctopia(), { clock });
    octopia.url = await serve((request, response) => octopia.#handle(request, response));
    octopia.settings = { ...CREDENTIALS, apiUrl: `${octopia.url}/seller/v2`, tokenUrl: `${octopia.url}/token` };
    return octopia;
  }

  sent(route) {
    return this.requests.filter((request) => request.route === route);
  }

  addShipment(fields) {
    const now = this.clock().toISOString();
    const shipment = {
      ...{ inboundShipmentId: randomUUID(), code: `INB${1001 + this.shipments.length}`, status: "Created" },
      ...{ storageCountry: "FR", items: [], hasDeliveryNote: false, createdAt: now, updatedAt: now },
      ...fields,
    };
    this.shipments.push(shipment);
    return shipment;
  }

  accept(shipment = this.shipments.at(-1)) {
    Object.assign(shipment, { status: "Accepted", hasDeliveryNote: true });
  }

  refuse(reason, shipment = this.shipments.at(-1)) {
    Object.assign(shipment, { status: "Refused", refuseDetail: [{ reason, gtins: [shipment.items[0].gtin] }] });
  }

  receive(receivedQuantity, litigationQuantity, shipment = this.shipments.at(-1)) {
    shipment.status = "PartiallyReceived";
    Object.assign(shipment.items[0], { receivedQuantity, litigationQuantity, receivedAt: this.clock().toISOString() });
  }

  async #handle(incoming, response) {
    const url = new URL(incoming.url, this.url);
    const path = url.pathname.replace(/^\/(seller\/v2\/)?/, "");
    const [, id] = /^inbound-shipments\/(?!count$)([^/]+)/.exec(path) ?? [];
    const raw = await text(incoming);
    const isForm = incoming.headers["content-type"] === "application/x-www-form-urlencoded";
    const request = {
      route: `${incoming.method} ${id ? path.replace(id, "*") : path}`,
      ...{ id, headers: incoming.headers, query: Object.fromEntries(url.searchParams) },
      [isForm ? "form" : "body"]: isForm ? Object.fromEntries(new URLSearchParams(raw)) : raw && JSON.parse(raw),
    };
    this.requests.push(request);
    const answer = await this.intercept(request, () => this.#answer(request));
    if (!answer) return response.destroy();
    response.writeHead(answer.status ?? 200, { "content-type": "application/json", ...answer.headers });
    response.end(answer.raw ?? JSON.stringify(answer.body));
  }

  #answer({ route, id, headers, query, body, form }) {
    if (route === TOKEN) return this.#grant(form ?? {});
    const issuedAt = this.tokens.get(headers.authorization?.replace("Bearer ", ""));
    if (!issuedAt || this.clock() - issuedAt >= 2 * HOUR) return problem(401, "Unauthorized");
    if (headers.sellerid !== String(CREDENTIALS.sellerId)) return problem(403, "Forbidden");
    if (route === REFERENCE) return this.#reference(body);
    if (route === CREATE) return this.#create(body);
    if (route === LIST) return this.#page(query);
    if (route === `${LIST}/count`) return { body: { count: this.#filtered(query).length } };
    const shipment = this.shipments.find(({ inboundShipmentId }) => inboundShipmentId === id);
    if (route === SHOW && shipment) return { body: shipment };
    if (route === NOTE && shipment?.hasDeliveryNote) return { body: { content: PDF.toString("base64") } };
    return problem(404, "Not Found");
  }

  #grant({ grant_type, client_id, client_secret }) {
    const isKnown = client_id === CREDENTIALS.apiUser && client_secret === CREDENTIALS.apiKey;
    if (grant_type !== "client_credentials" || !isKnown) return { status: 401, body: { error: "invalid_client" } };
    const recent = [...this.tokens.values()].filter((issuedAt) => this.clock() - issuedAt < HOUR);
    if (recent.length >= this.tokensPerHour) return { ...problem(429, "Quota"), headers: { "retry-after": "600" } };
    const token = `token-${randomUUID()}`;
    this.tokens.set(token, this.clock());
    return { body: { access_token: token, expires_in: 7200, token_type: "Bearer" } };
  }

  #reference({ gtin, productCondition, sellerProductReference, sellerId, language: _language, ...sheet }) {
    const key = `${gtin} ${productCondition}`;
    const isTaken = [...this.references].some(([other, used]) => other !== key && used === sellerProductReference);
    if (isTaken) return problem(400, "Validation failed", { sellerProductReference: ["Already in use."] });
    if (sellerId !== CREDENTIALS.sellerId) return problem(400, "Validation failed", { sellerId: ["Wrong."] });
    this.catalog.set(gtin, { ...sheet, ...this.catalog.get(gtin) });
    if (!this.references.has(key)) this.references.set(key, sellerProductReference);
    const body = { gtin, productCondition, sellerProductReference: this.references.get(key) };
    return { status: 201, body: { ...body, ...this.catalog.get(gtin) } };
  }

  /** A repeated reference makes a second shipment. */
  #create(body) {
    const keys = body.items.map(({ gtin, productCondition }) => `${gtin} ${productCondition}`);
    const invalid = (field, message) => problem(400, "Validation failed", { [field]: [message] });
    if (!this.countries.includes(body.storageCountry)) return invalid("storageCountry", "Not enabled.");
    if (keys.some((key) => !this.references.has(key))) return invalid("items", "Unknown product.");
    if (new Set(keys).size < keys.length) return invalid("items", "Duplicate GTIN.");
    const items = body.items.map((item, at) => ({ ...item, sellerProductReference: this.references.get(keys[at]) }));
    return { status: 201, body: { inboundShipmentId: this.addShipment({ ...body, items }).inboundShipmentId } };
  }

  #filtered({ reference = "", status, orderBy }) {
    const found = this.shipments.filter(
      (shipment) => (shipment.reference ?? "").includes(reference) && (!status || shipment.status === status),
    );
    return orderBy === "Desc" ? found.reverse() : found;
  }

  #page(query) {
    const found = this.#filtered(query);
    const start = query.cursor ? Number(/^at\+(\d+)=$/.exec(query.cursor)[1]) : 0;
    const end = start + Math.min(Number(query.limit), this.maxPageSize);
    const link = (at, rel) => `<${this.settings.apiUrl}/inbound-shipments?cursor=at+${at}=>; rel="${rel}"`;
    const links = [link(0, "first"), ...(end < found.length ? [link(end, "next")] : [])];
    return { body: { items: found.slice(start, end) }, headers: { link: links.join(", ") } };
  }
}
