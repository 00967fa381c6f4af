// Run by .ci/check-specs, with the folder of the specs.
import { checkExchanges } from "../../support/spec-check.js";
import { recordedExchanges } from "../../support/spec-recording.js";
import { xentralSpecs } from "./exchange.js";

const deviations = [
  {
    finding: /^PATCH \/api\/v3\/salesOrders\/n is not in the specs$/,
    reason:
      "The specs are excerpts. Xentral's whole v3 spec of August 2026 has it as a beta, with autoDispatch and internalComment.",
  },
  {
    finding: /^GET \/api\/v1\/deliveryNotes\/n\/shipments: the parameter page is unknown$/,
    reason: "The guide to fulfillment pages this list, and the spec's answer has a page.",
  },
  {
    finding:
      /^GET \/api\/v1\/shipments\/n: answer\/data(\/additionalPackages is unknown| must NOT have additional properties)$/,
    reason: "The guide to fulfillment has additionalPackages. It is newer than the v1 spec.",
  },
  {
    finding: /^GET \S+\/(stocks|items): HTTP 403 is not expected$/,
    reason: "The guides answer a missing scope with 403, which these operations do not list.",
  },
];

const to =
  (end) =>
  ({ path, status }) =>
    path?.endsWith(end) && status < 300;
const isOrderList = (exchange) => to("v3/salesOrders")(exchange) && exchange.answer.data[0]?.totals;
const sabotages = [
  ["a price as a number", to("import"), ({ body }) => Object.assign(body.positions[0].price, { amount: 1 })],
  [
    "a customer's field in an order",
    to("import"),
    ({ body }) => Object.assign(body.financials.billingAddress, { zip: "1" }),
  ],
  ["an import without a project", to("import"), ({ body }) => delete body.project],
  ["an unknown filter", isOrderList, ({ query }) => Object.assign(query.filter[0], { key: "number" })],
  [
    "an operator that the key lacks",
    isOrderList,
    ({ query }) => Object.assign(query.filter.at(-1), { op: "greaterThan" }),
  ],
  ["v1's paging on v3", isOrderList, ({ query }) => Object.assign(query, { page: { number: "1" } })],
  ["an answer with a misspelt field", isOrderList, ({ answer }) => Object.assign(answer.data[0].totals, { brutto: 1 })],
  ["stock as text", to("stocks"), ({ answer }) => Object.assign(answer.data.totals, { sellable: "1" })],
  ["an event with an id as text", ({ body }) => body?.productId, ({ body }) => Object.assign(body, { productId: "1" })],
];

checkExchanges(recordedExchanges("xentral"), { Xentral: xentralSpecs(process.argv[2]) }, { deviations, sabotages });
