import { execFileSync } from "node:child_process";
import { PhpEnum, PhpObject } from "../../src/importer/wire/php-reader.js";

export const hasPhp = Boolean(process.env.TEST_HAS_PHP);

/** Runs PHP code that defines `each($case)` on every case, in one process. Both directions are JSON. */
export function runPhp(code, cases) {
  const script = `${code} echo json_encode(array_map('each', json_decode(stream_get_contents(STDIN), true)), JSON_THROW_ON_ERROR);`;
  return JSON.parse(execFileSync("php", ["-r", script], { input: JSON.stringify(cases), maxBuffer: 2 ** 28 }));
}

/** A value as PHP's `json_encode` shows it in the recordings. */
export function asRecorded(value) {
  if (value instanceof PhpEnum) return { __enum: `${value.className}:${value.caseName}` };
  if (value instanceof PhpObject) return { __class: value.className, ...asRecorded(value.properties) };
  if (!(value instanceof Map)) return value === 0 ? 0 : value;
  const entries = [...value].map(([key, item]) => [key, asRecorded(item)]);
  return entries.every(([key], index) => key === index) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}
