import { ApiError } from "./api-error.js";
import { batch, paged, pick } from "./lists.js";

const STOCK_IS_OUT = ["processing", "on-hold", "completed", "in-fulfilment"];

function find(shop, id, status = 404) {
  const order = shop.orders.get(Number(id));
  if (!order) throw new ApiError(status, "woocommerce_rest_shop_order_invalid_id", "Invalid ID.");
  return order;
}

/** Orders are kept at six decimals. Without `dp`, amounts come rounded. */
function atPrecision(order, { dp }) {
  if (dp === "6") return order;
  return JSON.parse(
    JSON.stringify(order).replace(/"(-?\d+\.\d{6})"/g, (_match, amount) => `"${Number(amount).toFixed(2)}"`),
  );
}

function list(shop, query) {
  const statuses = query.status?.split(",");
  if (statuses?.some((status) => !shop.statuses.includes(status))) throw new ApiError(400, "rest_invalid_param");
  const suffix = query.dates_are_gmt === "true" ? "_gmt" : "";
  const [included, parents] = [query.include, query.parent].map((ids) => ids && new Set(ids.split(",").map(Number)));
  const matching = [...shop.orders.values()].filter(
    (order) =>
      (statuses ? statuses.includes(order.status) : !["trash", "checkout-draft"].includes(order.status)) &&
      (!included || included.has(order.id)) &&
      (!parents || parents.has(order.parent_id)) &&
      String(order.number).includes(query.search ?? "") &&
      order[`date_created${suffix}`] > (query.after ?? "") &&
      order[`date_created${suffix}`] < (query.before ?? "9") &&
      order[`date_modified${suffix}`] > (query.modified_after ?? ""),
  );
  const date = { id: "none", modified: "date_modified_gmt" }[query.orderby] ?? "date_created_gmt";
  const byDate = (a, b) => (a[date] > b[date]) - (a[date] < b[date]);
  matching.sort((a, b) => (byDate(a, b) || a.id - b.id) * (query.order === "asc" ? 1 : -1));
  const page = paged(matching, query);
  return { ...page, body: atPrecision(page.body, query) };
}

function update(shop, order, { id: _id, status = order.status, meta_data: meta = [], ...rest }) {
  if (Object.keys(rest).length > 0) shop.recalculated.push(order.id);
  // No transition is refused, and only a single update checks that the status exists.
  const next = [...shop.statuses, "trash"].includes(status) ? status : "pending";
  const returned = Number(STOCK_IS_OUT.includes(order.status)) - Number(STOCK_IS_OUT.includes(next));
  for (const { sku, quantity } of returned === 0 ? [] : order.line_items) {
    const product = shop.product(sku);
    if (product?.manage_stock === true) product.stock_quantity += returned * quantity;
  }
  if (next === "completed" && order.status !== next) shop.mails.push({ order: order.id, kind: "completed" });
  const kept = order.meta_data.filter(({ key }) => !meta.some((entry) => entry.key === key));
  return Object.assign(order, { status: next, meta_data: [...kept, ...meta], date_modified_gmt: shop.now() });
}

export function orderRoutes(shop, { method, query, body }, [id, part]) {
  if (!id) return list(shop, query);
  if (id === "batch") return batch(body, (entry) => update(shop, find(shop, entry.id, 400), entry));
  const order = find(shop, id, method === "PUT" ? 400 : 404);
  if (part === "notes") {
    if (method === "GET")
      return { body: shop.notesOf(order.id).filter((note) => query.type !== "customer" || note.customer_note) };
    const note = { id: shop.notes.length + 1, order: order.id, customer_note: false, ...body };
    shop.notes.push(note);
    if (note.customer_note) shop.mails.push({ order: order.id, kind: "note" });
    return { status: 201, body: note };
  }
  if (method === "GET") return { body: pick(atPrecision(order, query), query) };
  if (body.status && !shop.statuses.includes(body.status)) throw new ApiError(400, "rest_invalid_param");
  return { body: update(shop, order, body) };
}
