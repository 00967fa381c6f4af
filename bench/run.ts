import { parseArgs } from "node:util";
import { catalog } from "./catalog.js";
import { history, orders, stock } from "./scale.js";
import { load } from "./shop-load.js";

const SCENARIOS = { load, orders, stock, history, catalog };
/** The others run on a server if there is one. */
const ON_BOTH = ["orders", "stock"];

const serverUrl = process.env.BENCH_DATABASE_URL || undefined;
const { positionals, values } = parseArgs({ allowPositionals: true, options: { "server-only": { type: "boolean" } } });
if (!serverUrl) console.log("Set BENCH_DATABASE_URL to measure on a Postgres server too.");
for (const name of positionals.length > 0 ? positionals : Object.keys(SCENARIOS)) {
  if (!Object.hasOwn(SCENARIOS, name)) throw new Error(`Choose from: ${Object.keys(SCENARIOS).join(", ")}.`);
  for (const url of new Set(ON_BOTH.includes(name) && !values["server-only"] ? [serverUrl, undefined] : [serverUrl])) {
    console.log(`\n${name}, ${url ? "on a Postgres server" : "embedded"}`);
    console.table(await SCENARIOS[name](url));
  }
}
