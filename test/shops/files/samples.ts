import { writeCart } from "../../../src/importer/cart/write-cart.js";
import { readOrderFile } from "../../../src/shops/files/read-orders.js";
import { contentSettingsSchema } from "../../../src/shops/files/settings.js";
import { shopOptionsSchema } from "../../../src/sync/shop-options.js";

export const HEAD = {
  internet: "00123",
  datum: "2026-12-01",
  name: "Jörg Weiß-Œhler",
  strasse: "Müllerstraße 1",
  plz: "01067",
  ort: "Dresden",
  land: "DE",
};
export const MUG = { nummer: "007", bezeichnung: "Tasse für 5 €", menge: "2", preis: "1234.50" };

const elements = (fields) =>
  Object.entries(fields)
    .flatMap(([name, value]) => (value === undefined ? [] : `<${name}>${value}</${name}>\n`))
    .join("");

export function auftrag(head = {}, lines = [{}]) {
  const positions = lines.map((line) => `<auftrag_position>\n${elements({ ...MUG, ...line })}</auftrag_position>\n`);
  return `<auftrag>\n${elements({ ...HEAD, ...head })}<auftrag_position_list>\n${positions.join("")}</auftrag_position_list></auftrag>\n`;
}

export function xmlFile(...orders) {
  return `<?xml version="1.0" encoding="UTF-8"?>\n<response><xml><auftrag_list>\n${orders.join("")}</auftrag_list></xml></response>\n`;
}

/** One row for each of `rows`, which are changes to the sample's fields. */
export function csvFile(rows = [{}], delimiter = ";") {
  const records = rows.map((row) => ({ ...HEAD, ...MUG, ...row }));
  const names = Object.keys(records[0]);
  const header = names.map((name) =>
    /^(beleg|artikel)_/.test(name) ? name : `${name in HEAD ? "beleg" : "artikel"}_${name}`,
  );
  return [header, ...records.map((record) => names.map((name) => record[name]))]
    .map((cells) => `${cells.join(delimiter)}\n`)
    .join("");
}

/** What the ERP would get of a file. */
export function read(content, settings = {}) {
  const options = shopOptionsSchema.parse({});
  const terms = {
    settings: contentSettingsSchema.parse(settings),
    clock: () => new Date("2026-12-24T12:00:00Z"),
    merchant: options,
  };
  const { items, problems } = readOrderFile(Buffer.from(content), terms);
  return { carts: items.map(({ order }) => writeCart(order, order.id, options).cart), problems };
}

export function cartOf(content, settings) {
  const { carts, problems } = read(content, settings);
  if (carts.length !== 1 || problems.length > 0) throw new Error(`${carts.length} carts. ${problems}`);
  return carts[0];
}
