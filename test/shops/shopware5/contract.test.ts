import { test } from "vitest";
import { shopware5 } from "../../../src/shops/shopware5/driver.js";
import { testShopDriver } from "../../../src/testing/index.js";
import { FakeShopware, recordedOrder, USERS } from "./fake/shop.js";

function toShopOrder({ buyer, lines, shipping, total, taxTotal }) {
  const { billing, details } = recordedOrder("gross-simple");
  const address = { ...billing, firstName: buyer.firstName, lastName: buyer.lastName, street: buyer.street };
  return {
    invoiceAmount: Number(total),
    invoiceAmountNet: total - taxTotal,
    invoiceShipping: Number(shipping.gross),
    invoiceShippingNet: Number(shipping.net),
    billing: address,
    shipping: address,
    details: lines.map(({ product, quantity }, index) => ({
      ...details[0],
      id: index + 1,
      articleNumber: product.sku,
      articleName: product.name,
      price: Number(product.grossPrice),
      taxRate: Number(product.taxRate),
      quantity,
    })),
  };
}

testShopDriver(test, {
  driver: shopware5,
  async start() {
    const shop = await FakeShopware.start();
    const settings = { apiUrl: shop.url, ...USERS.admin };
    const order = (number) => shop.orders.find((candidate) => candidate.number === number);
    return {
      settings,
      wrongSettings: { ...settings, apiKey: "a-wrong-key" },
      placeOrder: (sample) => ({ number: shop.addOrder(toShopOrder(sample)).number }),
      cancelOrder: (number) => void Object.assign(order(number), { orderStatusId: 4 }),
      breakOrder: (number) => void Object.assign(order(number), { billing: null }),
      viewOrder(number) {
        const { orderStatusId, paymentStatusId, trackingCode } = order(number);
        return {
          acknowledged: orderStatusId === 1,
          shipped: orderStatusId === 2,
          cancelled: orderStatusId === 4,
          paid: paymentStatusId === 12,
          trackingNumbers: trackingCode.split(",").filter(Boolean),
        };
      },
      addProduct({ sku, name, grossPrice, taxRate, stock }) {
        shop.addProduct(sku, { name, price: grossPrice, tax: taxRate, inStock: stock });
      },
      viewProducts: (sku) =>
        shop.variants
          .filter(({ number }) => number === sku)
          .map(({ articleId, prices, inStock }) => {
            const { name, tax } = shop.products.find(({ id }) => id === articleId);
            return { name, grossPrice: (prices[0].price * (1 + tax.tax / 100)).toFixed(2), stock: inStock };
          }),
    };
  },
});
