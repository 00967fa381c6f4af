// Run by .ci/check-specs, with the folder of the specs.
import { join } from "node:path";
import { checkExchanges } from "../../../support/spec-check.js";
import { recordedExchanges } from "../../../support/spec-recording.js";
import { DEVIATIONS } from "./deviations.js";
import { findingsOf } from "./exchange.js";
import { Spec } from "./spec.js";

const isOrderRead = ({ body, answer, corrupted }) => !corrupted && body?.associations?.lineItems && answer.data?.[0];
const isStockWrite = ({ path, body }) => path === "/_action/sync" && "stock" in body[0].payload[0];
const SABOTAGES = [
  ["a request with a limit as text", isOrderRead, ({ body }) => Object.assign(body, { limit: "100" })],
  ["a request for a misspelt association", isOrderRead, ({ body }) => Object.assign(body.associations, { lines: {} })],
  ["a request with stock as text", isStockWrite, ({ body }) => Object.assign(body[0].payload[0], { stock: "7" })],
  [
    "an answer with a total as text",
    isOrderRead,
    ({ answer }) => Object.assign(answer.data[0].price, { totalPrice: "1" }),
  ],
  ["an answer without a required field", isOrderRead, ({ answer }) => delete answer.data[0].currencyId],
];

const specs = ["6.6", "6.7"].map((version) => {
  const spec = new Spec(join(process.argv[2], `shopware-${version}-admin.openapi.json`));
  return [`Shopware ${spec.document.info.version}`, (exchange) => findingsOf(spec, exchange)];
});
checkExchanges(recordedExchanges("shopware6"), Object.fromEntries(specs), {
  deviations: DEVIATIONS,
  sabotages: SABOTAGES,
});
