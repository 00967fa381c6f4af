import { randomUUID } from "node:crypto";
import { missingPrivileges } from "./api-error.js";
import { related } from "./entities.js";
import { addOrder } from "./orders.js";
import { serveShop } from "./server.js";
import { DEFAULT_CURRENCY_ID } from "./sync.js";

export const KEYS = { apiUser: "SWIAGATEWAYTESTACCESSKEY00", apiKey: "c2VjcmV0LW9mLXRoZS1pbnRlZ3JhdGlvbg" };
export const VERSIONS = ["6.5.8.9", "6.6.10.13", "6.7.9.1"];

const STOREFRONT = "8a243080f92e4c719546314b577cf82b";

/** Shopware 6 as tables of rows, behind its Admin API. */
export class FakeShopware {
  tables = {};
  requests = [];
  mails = [];
  tokens = new Map();
  files = new Map();
  /** The ids of rows that a plugin refuses to have written. */
  vetoed = new Set();
  /** Sees each request first, and may throw an `ApiError`. */
  intercept = () => {};
  /** A test has put data in that no shop should have, so its answers are not held against the specs. */
  corrupted = false;
  #lastIncrement = 0;

  constructor({ version = VERSIONS[1], clock = () => new Date() }) {
    Object.assign(this, { version, clock, maxLimit: version.startsWith("6.5") ? Infinity : 500 });
    this.insert("currency", { id: DEFAULT_CURRENCY_ID, isoCode: "EUR" });
    for (const [index, taxRate] of [19, 7, 0].entries()) this.insert("tax", { taxRate, position: index + 1 });
    this.insert("rule", { name: "Always valid (Default)" });
    this.insert("integration", { accessKey: KEYS.apiUser, admin: true });
    const defaultFolderId = this.insert("media_default_folder", { entity: "product" }).id;
    this.insert("media_folder", { name: "Product Media", defaultFolderId });
    this.channel("Storefront");
    this.insert("sales_channel", { ...this.channel("Storefront"), id: undefined, name: "Headless", typeId: newId() });
  }

  static async start(options = {}) {
    const shop = new FakeShopware(options);
    shop.url = await serveShop(shop, KEYS);
    return shop;
  }

  rows(entity, where = {}) {
    const conditions = Object.entries(where);
    return (this.tables[entity] ?? []).filter((row) => conditions.every(([field, value]) => row[field] === value));
  }

  byId(entity, id) {
    return this.tables[entity]?.find((row) => row.id === id);
  }

  insert(entity, fields, { withId = true } = {}) {
    const counted = ["order", "product"].includes(entity) && { autoIncrement: ++this.#lastIncrement };
    const row = { ...fields, ...counted, ...(withId && { id: fields.id ?? newId() }) };
    this.tables[entity] ??= [];
    this.tables[entity].push(row);
    return row;
  }

  ensure(entity, fields) {
    return this.rows(entity, fields)[0] ?? this.insert(entity, fields);
  }

  channel(name) {
    const navigationCategoryId = this.ensure("category", { name: `${name} home`, parentId: null }).id;
    return this.ensure("sales_channel", { name, typeId: STOREFRONT, navigationCategoryId });
  }

  /** From now on the integration is no administrator. */
  grantOnly(privileges) {
    const [integration] = this.rows("integration");
    integration.admin = false;
    this.tables.acl_role = [{ id: newId(), integrationId: integration.id, privileges }];
  }

  demand(privileges) {
    const [role] = this.rows("acl_role");
    const missing = privileges.filter((privilege) => role && !role.privileges.includes(privilege));
    if (missing.length > 0) throw missingPrivileges(missing);
  }

  stateOf(row) {
    return this.byId("state_machine_state", row.stateId).technicalName;
  }

  setState(row, technicalName) {
    row.stateId = this.ensure("state_machine_state", { technicalName }).id;
  }

  addOrder(options) {
    return addOrder(this, options);
  }

  /** The states of an order and its parts, which are listed as they were added. */
  view({ id }) {
    const deliveries = this.rows("order_delivery", { orderId: id });
    return {
      order: this.stateOf(this.byId("order", id)),
      deliveries: deliveries.map((delivery) => this.stateOf(delivery)),
      trackingCodes: deliveries.map(({ trackingCodes }) => trackingCodes),
      payments: this.rows("order_transaction", { orderId: id }).map((transaction) => this.stateOf(transaction)),
    };
  }

  addProduct(productNumber, { rate = 19, net = 10, gross = 11.9, stock = 0, ...fields } = {}) {
    const price = [{ currencyId: DEFAULT_CURRENCY_ID, net, gross, linked: true, listPrice: null }];
    const own = { name: productNumber, active: true, price, taxId: this.rows("tax", { taxRate: rate })[0].id };
    const inherited = { name: null, active: null, price: null, taxId: null };
    const start = { productNumber, stock, availableStock: stock, parentId: null, customFields: null };
    return this.insert("product", { ...start, ...(fields.parentId ? inherited : own), ...fields });
  }

  product(productNumber) {
    return this.rows("product", { productNumber })[0];
  }

  /** The names of what a product has in one of its many-to-many associations. */
  namesOf(productNumber, association) {
    return related(this, this.product(productNumber), association).map(({ name }) => name);
  }

  /** 6.5 keeps the goods of unfinished orders in `stock`, and takes them off `availableStock`. */
  reserved({ id }) {
    if (!this.version.startsWith("6.5")) return 0;
    return this.rows("order_line_item", { productId: id })
      .filter(({ orderId }) => !["completed", "cancelled"].includes(this.stateOf(this.byId("order", orderId))))
      .reduce((sum, { quantity }) => sum + quantity, 0);
  }

  /** The paths that were requested since the last call. */
  takeRequests() {
    return this.requests.splice(0).map(({ path }) => path.replace(/[0-9a-f]{32}/, "{id}"));
  }
}

export function newId() {
  return randomUUID().replaceAll("-", "");
}
