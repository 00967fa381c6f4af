import { filtered, found, v1Page, v3Page } from "./lists.js";

const physicalOf = ({ stored }) => stored.reduce((total, { amount }) => total + amount, 0);

function productView(product) {
  const { id, number, name, project, isDeleted, reserved } = product;
  const stockCount = physicalOf(product);
  return {
    id,
    number,
    name,
    project,
    isDeleted,
    stockCount,
    stockStats: { availableCount: String(stockCount - reserved) },
  };
}

function stocksOf(xentral, product) {
  const { id, reserved, salesChannels, stored } = product;
  const physical = physicalOf(product);
  const sellable = physical - reserved;
  return {
    id,
    totals: {
      physical,
      reserved,
      sellable,
      calculated: sellable,
      openSalesOrders: reserved,
      pseudo: null,
      correction: 0,
      producible: null,
    },
    warehouses: xentral.warehouses.map(({ id }) => ({
      id,
      physical: physicalOf({ stored: stored.filter(({ warehouse }) => warehouse === id) }),
    })),
    salesChannels,
  };
}

/** These two lists have no total. */
function withoutTotal({ body: { data, extra } }) {
  return { body: { data, extra: { page: extra.page } } };
}

export const GOODS_ROUTES = {
  ...Object.fromEntries(
    ["projects", "paymentMethods", "shippingMethods", "warehouses"].map((list) => [
      `GET v1/${list}`,
      (xentral, { query }) => v1Page(xentral[list], query),
    ]),
  ),
  "GET v2/products": (xentral, { query }) => {
    const products = filtered([...xentral.products.values()], query, {
      number: ({ number }) => number,
      isStockItem: ({ isStockItem }) => Number(isStockItem),
      salesChannel: ({ salesChannels }) => salesChannels.map(({ id }) => id),
    });
    return { body: { data: v1Page(products, query, productView).body.data } };
  },
  /** A product's `packed` has the fields that only v3 knows, such as `measurements`. */
  "GET v3/products": (xentral, { query }) =>
    v3Page(
      filtered([...xentral.products.values()], query, { id: ({ id }) => id }),
      query,
      ({ id, number, name, ean = null, packed }) => ({ id, number, name, ean, ...packed }),
    ),
  "GET v1/products/*/stocks": (xentral, _request, id) => ({
    body: { data: stocksOf(xentral, found(xentral.products.get(id))) },
  }),
  "GET v1/products/*/reservations": (xentral, { query }, id) =>
    withoutTotal(v1Page(xentral.products.get(id).reservations, query)),
  "GET v1/products/*/storageLocations": (xentral, { query }, id) =>
    withoutTotal(
      v1Page(xentral.products.get(id).stored, query, ({ amount, warehouse, location }) => ({
        id,
        amount: amount.toFixed(2),
        product: { id },
        storageLocation: {
          id: location,
          name: `Regal ${location}`,
          warehouse: { id: warehouse, name: xentral.warehouses.find((known) => known.id === warehouse).designation },
        },
      })),
    ),
  "GET v2/warehouses/*/storageLocations/*/items": (xentral, { query }, warehouseId, locationId) => {
    const items = [...xentral.products.values()].flatMap(({ id, number, stored }) =>
      stored
        .filter(({ warehouse, location }) => warehouse === warehouseId && location === locationId)
        .map(({ amount, batches = [] }) => ({
          productId: id,
          sku: number,
          quantity: amount,
          qualityControlAttributes: batches,
        })),
    );
    return v1Page(items, query);
  },
};
