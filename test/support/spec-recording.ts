import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Keeps what passed between the gateway and a fake, if `.ci/check-specs` is going to hold it against that API's specs. */
export function record(api, exchange) {
  const folder = process.env.SPEC_RECORDINGS;
  if (folder) appendFileSync(join(folder, `${api}-${process.pid}.jsonl`), `${JSON.stringify(exchange)}\n`);
}

export function recordedExchanges(api) {
  const folder = process.env.SPEC_RECORDINGS;
  return readdirSync(folder)
    .filter((file) => file.startsWith(`${api}-`))
    .flatMap((file) => readFileSync(join(folder, file), "utf8").trim().split("\n"))
    .map((line) => JSON.parse(line));
}
