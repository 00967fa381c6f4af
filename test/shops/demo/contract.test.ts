import { test } from "vitest";
import { demo } from "../../../src/shops/demo/driver.js";
import { testShopDriver } from "../../../src/testing/index.js";

const because = (reason, names) => Object.fromEntries(names.map((name) => [name, reason]));

testShopDriver(test, {
  driver: demo,
  start: () => ({ settings: {} }),
  skip: {
    ...because("It has no connection.", [
      "a wrong key is named as something to mend",
      "an outage is an error, never an empty list or a cancellation",
    ]),
    ...because("Its three orders are fixed.", [
      "an order with two tax rates and shipping arrives to the cent",
      "a buyer's name stays text",
      "many orders all arrive, once each",
      "an order that is cancelled before the import is not offered",
      "one bad order does not block the rest",
      "an imported order is found by its number",
    ]),
    ...because("It only logs what it is sent.", [
      "an acknowledgement arrives although answers are lost",
      "an acknowledgement does not revive a cancelled order",
      "a shipment arrives once although answers are lost, and a later parcel joins it",
      "a shipment for an unknown order fails alone",
      "a cancellation arrives although answers are lost",
      "a payment arrives although answers are lost",
      "stock is set although answers are lost, and an unknown SKU fails alone",
      "an article is created once although answers are lost, and then updated",
    ]),
  },
});
