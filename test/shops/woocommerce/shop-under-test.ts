import { KEYS } from "./fake/authentication.js";
import { FakeWooCommerce, recordedOrder } from "./fake/shop.js";

const RATE_IDS = { 19: 1, 7: 2 };

function charge({ net, gross }, taxRate) {
  const tax = (gross - net).toFixed(2);
  return { subtotal: net, total: net, total_tax: tax, taxes: [{ id: RATE_IDS[taxRate], total: tax }] };
}

function toWooOrder({ buyer, lines, shipping, total, taxTotal }) {
  const {
    billing,
    line_items: [item],
    shipping_lines: [postage],
    tax_lines: [tax],
  } = recordedOrder("gross-simple");
  const address = { ...billing, first_name: buyer.firstName, last_name: buyer.lastName, address_1: buyer.street };
  return {
    status: "on-hold",
    payment_method: "bacs",
    date_paid_gmt: null,
    total,
    total_tax: taxTotal,
    billing: address,
    shipping: address,
    line_items: lines.map(({ product, quantity, ...amounts }, index) => ({
      ...item,
      ...charge(amounts, product.taxRate),
      id: index + 1,
      sku: product.sku,
      name: product.name,
      quantity,
    })),
    shipping_lines: [{ ...postage, ...charge(shipping, 19) }],
    tax_lines: Object.entries(RATE_IDS).map(([percent, id]) => ({
      ...tax,
      rate_id: id,
      rate_percent: Number(percent),
    })),
  };
}

export async function startShopUnderTest() {
  // Over plain HTTP each request is signed with the time, which the suite moves.
  const shop = await FakeWooCommerce.start({ https: true });
  const settings = { apiUrl: shop.url, ...KEYS.readWrite };
  const change = (number, fields) => void Object.assign(shop.orders.get(Number(number)), fields);
  return {
    settings,
    wrongSettings: { ...settings, apiKey: "cs_wrong" },
    placeOrder: (order) => ({ number: shop.addOrder(shop.orders.size + 1, toWooOrder(order)).number }),
    cancelOrder: (number) => change(number, { status: "cancelled" }),
    breakOrder: (number) => change(number, { total: "much" }),
    viewOrder(number) {
      const { id, status, meta_data: meta } = shop.orders.get(Number(number));
      return {
        acknowledged: meta.some(({ key }) => key.includes("imported")),
        shipped: status === "completed",
        cancelled: status === "cancelled",
        paid: status === "processing",
        trackingNumbers: shop.notesOf(id).flatMap(({ note }) => note.match(/PARCEL-\d/g) ?? []),
      };
    },
    addProduct({ sku, name, grossPrice, taxRate, stock }) {
      const taxClass = taxRate === "7" ? "reduced-rate" : "";
      shop.addProduct(sku, {
        name,
        regular_price: grossPrice,
        tax_class: taxClass,
        manage_stock: true,
        stock_quantity: stock,
      });
    },
    viewProducts: (sku) =>
      shop.products
        .filter((product) => product.sku === sku)
        .map((product) => ({ name: product.name, grossPrice: product.regular_price, stock: product.stock_quantity })),
  };
}
