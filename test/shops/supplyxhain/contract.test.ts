import { test } from "vitest";
import { supplyxhain } from "../../../src/shops/supplyxhain/driver.js";
import { testShopDriver } from "../../../src/testing/index.js";
import { item, orderBody, resellerClient } from "./client.js";

const NO_FAR_SIDE = "The gateway is the shop, so there is no connection.";

testShopDriver(test, {
  driver: supplyxhain,
  start: () => ({
    settings: {
      vendorName: "Nordwerk",
      customers: [{ name: "Acme", token: "acme", payment: "prepayment" }],
      shipping: [{ name: "DHL", price: "5.00" }],
    },
    async placeOrder({ buyer, lines }, { shopUrl }) {
      const acme = resellerClient(() => shopUrl, "acme");
      const body = orderBody(
        lines.map(({ product, quantity }) => item(product.sku, quantity)),
        { last_name: buyer.lastName },
      );
      const { id } = await acme.status(await acme.order({ ...body, billing: null }));
      // Half of the shipping is taxed at 7 %: 23.80 + 21.40 + 2.975 + 2.675.
      return { number: id, total: "50.85" };
    },
  }),
  skip: {
    "a wrong key is named as something to mend": NO_FAR_SIDE,
    "an outage is an error, never an empty list or a cancellation": NO_FAR_SIDE,
    "an article is created once although answers are lost, and then updated": NO_FAR_SIDE,
    "an order that is cancelled before the import is not offered": "The protocol has no way to cancel.",
    "one bad order does not block the rest": "A bad order is refused, and never stored.",
  },
});
