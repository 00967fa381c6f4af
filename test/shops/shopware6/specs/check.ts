// Run by .ci/check-shopware6-specs, with the folder of the specs and that of the recorded exchanges.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DEVIATIONS } from "./deviations.js";
import { findingsOf } from "./exchange.js";
import { Spec } from "./spec.js";

const [specFolder, recordings] = process.argv.slice(2);
const specs = ["6.6", "6.7"].map((version) => new Spec(join(specFolder, `shopware-${version}-admin.openapi.json`)));
const exchanges = readdirSync(recordings)
  .flatMap((file) => readFileSync(join(recordings, file), "utf8").trim().split("\n"))
  .map((line) => JSON.parse(line));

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

const isExcused = (finding) => DEVIATIONS.some((deviation) => deviation.finding.test(finding));
const failures = exchanges.length === 0 ? ["Nothing was recorded, so nothing was checked."] : [];
const allFindings = [];

for (const spec of specs) {
  const { version } = spec.document.info;
  const findings = [...new Set(exchanges.flatMap((exchange) => findingsOf(spec, exchange)))];
  allFindings.push(...findings);
  failures.push(...findings.filter((finding) => !isExcused(finding)).map((finding) => `${version}: ${finding}`));
  const answers = exchanges.filter(({ corrupted }) => !corrupted).length;
  console.log(`${version}: checked ${exchanges.length} requests and ${answers} answers`);

  for (const [what, fits, damage] of SABOTAGES) {
    const exchange = structuredClone(exchanges.find(fits));
    if (exchange) damage(exchange);
    const caught =
      exchange && findingsOf(spec, exchange).find((finding) => !findings.includes(finding) && !isExcused(finding));
    if (caught) console.log(`  caught ${what} (${caught})`);
    else failures.push(`${version}: ${what} was not caught`);
  }
}

console.log("Where the specs are silent or wrong:");
for (const { finding, reason } of DEVIATIONS) {
  const matches = new Set(allFindings.filter((text) => finding.test(text)));
  if (matches.size === 0) failures.push(`The deviation ${finding} excuses nothing. Remove it.`);
  else console.log(`  ${reason}\n${[...matches].map((text) => `    ${text}`).join("\n")}`);
}

for (const failure of failures) console.error(`FAILED ${failure}`);
process.exitCode = failures.length > 0 ? 1 : 0;
