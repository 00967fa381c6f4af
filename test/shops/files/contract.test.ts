import { test } from "vitest";
import { files } from "../../../src/shops/files/driver.js";
import { testShopDriver } from "../../../src/testing/index.js";
import { FILES_ROOT, partnerIn } from "./partner.js";
import { auftrag, xmlFile } from "./samples.js";

const NO_HTTP = "A place is not reached by HTTP. Its own tests have wrong keys and outages.";
const ONE_WAY = "A partner does not answer a file, so it has no unknown item to report.";

testShopDriver(test, {
  driver: { ...files, connect: (settings, context) => files.connect(settings, { ...context, filesRoot: FILES_ROOT }) },
  start() {
    const { apiUrl, drop, list, text } = partnerIn();
    let count = 0;
    return {
      settings: { apiUrl, paymentMethod: "vorkasse" },
      placeOrder({ buyer, lines, shipping }) {
        const internet = String(++count);
        const goods = lines.map(({ product, quantity }) => ({
          nummer: product.sku,
          menge: quantity,
          preis: product.netPrice,
          steuersatz: product.taxRate,
        }));
        const name = `<![CDATA[${buyer.firstName} ${buyer.lastName}]]>`;
        drop(
          `${internet}.xml`,
          xmlFile(auftrag({ internet, name }, [...goods, { nummer: "PORTO", menge: 1, preis: shipping.net }])),
        );
        return { number: internet };
      },
      breakOrder: (number) => drop(`${number}.xml`, xmlFile(auftrag({ internet: number }, [{ menge: "many" }]))),
      viewOrder() {
        const told = list("out")
          .map((name) => text(`out/${name}`))
          .join();
        return { shipped: told.includes("<lieferschein>"), trackingNumbers: told.match(/(?<=<tracking>)[^<]+/g) };
      },
    };
  },
  skip: {
    "a wrong key is named as something to mend": NO_HTTP,
    "an outage is an error, never an empty list or a cancellation": NO_HTTP,
    "an order that is cancelled before the import is not offered": "A file cannot be taken back once it is read.",
    "a shipment for an unknown order fails alone": ONE_WAY,
    "stock is set although answers are lost, and an unknown SKU fails alone": ONE_WAY,
    "an article is created once although answers are lost, and then updated": "Each export is a file of its own.",
  },
});
