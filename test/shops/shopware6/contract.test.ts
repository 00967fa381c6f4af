import { test } from "vitest";
import { shopware6 } from "../../../src/shops/shopware6/driver.js";
import { testShopDriver } from "../../../src/testing/index.js";
import { item, price } from "./fake/orders.js";
import { FakeShopware, KEYS } from "./fake/shop.js";

const charge = ({ net, gross }, rate) => price(Number(gross), [Number(rate), Number(gross), gross - net]);

function toShopwareOrder({ buyer, lines, shipping, total }) {
  const items = lines.map((line) => item(line.product.sku, line.quantity, charge(line, line.product.taxRate)));
  const postage = charge(shipping, 19);
  const calculatedTaxes = [...items.map((line) => line.price), postage].flatMap((part) => part.calculatedTaxes);
  return {
    items,
    shipping: [postage],
    total: { totalPrice: Number(total), calculatedTaxes },
    billing: { firstName: buyer.firstName, lastName: buyer.lastName },
  };
}

testShopDriver(test, {
  driver: shopware6,
  async start() {
    const shop = await FakeShopware.start();
    const settings = { apiUrl: shop.url, ...KEYS };
    const order = (orderNumber) => shop.rows("order", { orderNumber })[0];
    return {
      settings,
      wrongSettings: { ...settings, apiKey: "a-wrong-secret" },
      placeOrder: (sample) => ({ number: shop.addOrder(toShopwareOrder(sample)).orderNumber }),
      cancelOrder: (number) => shop.setState(order(number), "cancelled"),
      breakOrder(number) {
        shop.corrupted = true;
        order(number).price.totalPrice = "much";
      },
      viewOrder(number) {
        const view = shop.view(order(number));
        return {
          acknowledged: view.order === "in_progress",
          shipped: view.deliveries[0] === "shipped" && view.order === "completed",
          cancelled: view.order === "cancelled",
          paid: view.payments[0] === "paid",
          trackingNumbers: view.trackingCodes.flat(),
        };
      },
      addProduct({ sku, name, netPrice, grossPrice, taxRate, stock }) {
        shop.addProduct(sku, { name, stock, net: Number(netPrice), gross: Number(grossPrice), rate: Number(taxRate) });
      },
      viewProducts: (productNumber) =>
        shop
          .rows("product", { productNumber })
          .map(({ name, stock, price: [{ gross }] }) => ({ name, stock, grossPrice: String(gross) })),
    };
  },
});
