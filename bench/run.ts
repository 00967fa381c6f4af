import { catalog } from "./catalog.js";
import { withGateway } from "./gateway-process.js";

const SCENARIOS = { catalog };

const serverUrl = process.env.BENCH_DATABASE_URL;
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENARIOS);
for (const name of names) {
  if (!Object.hasOwn(SCENARIOS, name)) throw new Error(`Choose from: ${Object.keys(SCENARIOS).join(", ")}.`);
  console.log(`\n${name}, ${serverUrl ? "on a Postgres server" : "embedded"}`);
  console.table(await withGateway(serverUrl, SCENARIOS[name]));
}
