import { createHmac } from "node:crypto";
import { text } from "node:stream/consumers";
import { serve } from "../../support/http-server.js";
import { record } from "../../support/spec-recording.js";
import { GOODS_ROUTES } from "./goods-routes.js";
import { Problem, parseQuery } from "./lists.js";
import { SALES_ROUTES } from "./sales-routes.js";
import { SHIPPING_ROUTES } from "./shipping-routes.js";

export const TOKEN = "7|personal-access-token";

const ROUTES = { ...GOODS_ROUTES, ...SALES_ROUTES, ...SHIPPING_ROUTES };
const RECIPIENT = { name: "Erika Mustermann", street: "Musterweg 1", zipCode: "10115", city: "Berlin", country: "DE" };
const method = (id, type, designation) => ({ id, type, designation, project: null });

/** Xentral's REST API as its specs describe it, with state, a token, scopes and a rate limit. It rejects no repeated import. */
export class FakeXentral {
  projects = [{ id: "1", keyName: "STANDARD", name: "Standard Projekt" }];
  paymentMethods = ["vorkasse", "rechnung", "nachnahme", "paypal", "kreditkarte"].map((type, index) =>
    method(`1${index}`, type, type),
  );
  shippingMethods = [
    method("20", "versandunternehmen", "Standard"),
    method("21", "DHL", "DHL Paket"),
    method("22", "selbstabholer", "Abholung"),
  ].map((entry) => ({ ...entry, module: "" }));
  warehouses = [
    { id: "1", designation: "Hauptlager", project: null },
    { id: "2", designation: "Laden", project: null },
  ];
  products = new Map();
  customers = [];
  salesOrders = [];
  deliveryNotes = [];
  shipments = [];
  webhooks = [];
  requests = [];
  /** What the specs leave open. */
  takesGross = false;
  reserves = true;
  surcharge = 0;
  /** The scope that a route needs and the token lacks, by the route. */
  missingScopes = {};
  /** Per minute, in fixed windows. */
  rateLimit = 100;
  statesRateLimit = true;
  /** Stands between request and Xentral. `proceed()` carries the request out; answering `null` drops the connection. */
  intercept = (_request, proceed) => proceed();
  #window = { start: -Infinity, used: 0 };
  #lastId = 100;

  static async start(clock) {
    const xentral = Object.assign(new FakeXentral(), { clock });
    xentral.url = await serve((request, response) => xentral.#handle(request, response));
    for (const number of ["PORTO", "GEBUEHR", "RABATT", "OHNE-SKU"])
      xentral.addProduct(number, 0, { isStockItem: false });
    return xentral;
  }

  nextId() {
    return String(++this.#lastId);
  }

  addProduct(number, stock = 0, fields = {}) {
    const product = {
      ...{
        id: this.nextId(),
        number,
        name: `Artikel ${number}`,
        project: { id: "1" },
        isStockItem: true,
        isDeleted: false,
      },
      ...{
        stored: [{ warehouse: "1", location: "1", amount: stock }],
        reserved: 0,
        reservations: [],
        salesChannels: [],
      },
      ...fields,
    };
    this.products.set(product.id, product);
    return product;
  }

  addCustomer(fields) {
    const id = this.nextId();
    const name = fields.name ?? [fields.firstname, fields.lastname].join(" ").trim();
    this.customers.push({ id, number: `10${id}`, customerType: "person", contactDetails: {}, ...fields, name });
    return this.customers.at(-1);
  }

  addSalesOrder(fields) {
    const id = this.nextId();
    this.salesOrders.push(
      this.change({
        status: "released",
        project: { id: "1" },
        lineItems: [],
        ...fields,
        id,
        documentNumber: `AB-${id}`,
      }),
    );
    return this.salesOrders.at(-1);
  }

  change(order, fields = {}) {
    return Object.assign(order, fields, {
      updatedAt: this.clock()
        .toISOString()
        .replace(/\.\d+Z/, "+00:00"),
    });
  }

  /** Completes the order and makes its delivery note. No parcel has left yet. */
  dispatch(order, fields = {}) {
    const { updatedAt: createdAt, sent, project } = this.change(order, { status: "completed" });
    const { phoneNumber: phone, ...address } = sent?.delivery.shippingAddress ?? RECIPIENT;
    const id = this.nextId();
    this.deliveryNotes.push({
      ...{ id, documentNumber: `LS-${id}`, documentDate: createdAt.slice(0, 10), status: "released", project },
      ...{ createdAt, updatedAt: createdAt, salesOrder: { id: order.id } },
      shippingMethod: sent?.delivery.shippingMethod ?? { id: "21" },
      effectiveAddresses: { shipTo: { ...address, phone } },
      lineItems: order.lineItems.map(({ product, quantity = 1 }) =>
        this.noteLine(this.products.get(product.id), quantity),
      ),
      ...fields,
    });
    return this.deliveryNotes.at(-1);
  }

  noteLine({ id, number, name, isStockItem, ean = null }, quantity, fields = {}) {
    return { type: "product", id: this.nextId(), number, name, quantity, product: { id, ean, isStockItem }, ...fields };
  }

  ship(note, number, ...furtherNumbers) {
    this.shipments.push({
      id: this.nextId(),
      tracking: { number, link: number && `https://carrier.example/track?id=${number}`, carrier: "DHL" },
      deliveryNote: { id: note.id },
      salesOrder: note.salesOrder,
      shippingMethod: { id: "21" },
      additionalPackages: furtherNumbers.map((trackingNumber) => ({ id: this.nextId(), trackingNumber })),
    });
    return this.shipments.at(-1);
  }

  shipmentsOf(noteId) {
    return this.shipments.filter(({ deliveryNote }) => deliveryNote.id === noteId);
  }

  calls(route) {
    return this.requests.filter((request) => request.route === route);
  }

  /** The request that its webhook would get for an event. */
  event(name, fields) {
    const envelope = { type: `com.xentral.${name}.v1`, body: fields };
    record("xentral", { event: name, body: fields });
    return this.signed(JSON.stringify(envelope));
  }

  signed(body, at = this.clock()) {
    const timestamp = String(Math.floor(at / 1000));
    const signature = createHmac("sha256", this.webhooks[0].signatureKey)
      .update(body + timestamp)
      .digest("hex");
    return {
      method: "POST",
      body,
      headers: { "xentral-signature": signature, "xentral-request-timestamp": timestamp },
    };
  }

  /** Counts a request, perhaps another program's, and says how many remain. */
  spend(count = 1) {
    if (this.clock() - this.#window.start >= 60_000) this.#window = { start: this.clock().getTime(), used: 0 };
    this.#window.used += count;
    return this.rateLimit - this.#window.used;
  }

  async #handle(incoming, response) {
    const url = new URL(incoming.url, this.url);
    const body = await text(incoming);
    const path = url.pathname.replace(/^\/api\//, "");
    const request = {
      method: incoming.method,
      path: url.pathname,
      route: `${incoming.method} ${path.replace(/\/\d+/g, "/*")}`,
      ids: path.match(/(?<=\/)\d+/g) ?? [],
      query: parseQuery(url.searchParams),
      headers: incoming.headers,
      body: body ? JSON.parse(body) : undefined,
      at: this.clock(),
    };
    this.requests.push(request);
    const remaining = this.spend();
    const limits = this.statesRateLimit && {
      "x-ratelimit-limit": this.rateLimit,
      "x-ratelimit-remaining": Math.max(remaining, 0),
    };
    const answer = remaining < 0 ? this.#tooMany() : await this.intercept(request, () => this.#answer(request));
    if (answer === null) return response.destroy();
    request.status = answer.status ?? 200;
    const type = request.status >= 400 ? "application/problem+json" : "application/json";
    response
      .writeHead(request.status, { "content-type": type, ...limits, ...answer.headers })
      .end(answer.raw ?? JSON.stringify(answer.body));
  }

  #tooMany() {
    const seconds = Math.ceil((this.#window.start + 60_000 - this.clock()) / 1000);
    return { status: 429, headers: { "retry-after": seconds }, body: { message: "Too Many Attempts." } };
  }

  #answer(request) {
    const { route, headers, ids } = request;
    if (!ROUTES[route]) return { status: 404, headers: { "content-type": "text/html" }, raw: "<html>Not found</html>" };
    const isPdf = route === "GET v3/deliveryNotes/*" && headers.accept === "application/pdf";
    if (headers.accept !== "application/json" && !isPdf) return { status: 406 };
    if (headers.authorization !== `Bearer ${TOKEN}`) return { status: 401 };
    let answer;
    try {
      const scopes = this.missingScopes[route];
      if (scopes)
        throw new Problem(403, "token-scopes", "Token does not have the required scopes.", { scopes: [scopes] });
      answer = ROUTES[route](this, request, ...ids);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      answer = error.answer;
    }
    const { method, path, query, body } = request;
    if (!isPdf) record("xentral", { method, path, query, body, status: answer.status ?? 200, answer: answer.body });
    return answer;
  }
}
