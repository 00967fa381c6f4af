import { readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

/** One OpenAPI document. Its methods return findings, which are sentences. */
export class OpenApi {
  #ajv = addFormats(new Ajv2020({ strict: false, allErrors: true, logger: false }));
  #validators = new Map();

  constructor(file) {
    // Ajv takes `nullable` only beside a type.
    const reviver = (_key, value) =>
      value?.nullable === true && !value.type
        ? { anyOf: [{ ...value, nullable: undefined }, { type: "null" }] }
        : value;
    this.document = JSON.parse(readFileSync(file, "utf8"), reviver);
    // Ajv takes `#/components/…` as relative to the schema at hand.
    this.#ajv.addSchema({ components: this.document.components }, "spec");
  }

  /** The operation for a request, with the values of its path's parameters. */
  operation(method, path) {
    for (const [template, operations] of Object.entries(this.document.paths)) {
      const match = new RegExp(`^${template.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`).exec(path);
      const operation = operations[method.toLowerCase()];
      if (match && operation) return { ...operation, pathValues: match.groups ?? {} };
    }
    return undefined;
  }

  validate(schema, value, label = "") {
    const source = JSON.stringify(schema).replaceAll('"#/', '"spec#/');
    if (!this.#validators.has(source)) this.#validators.set(source, this.#ajv.compile(JSON.parse(source)));
    const validator = this.#validators.get(source);
    if (validator(value)) return [];
    return validator.errors.map((error) => `${label}${error.instancePath.replace(/\/\d+/g, "/n")} ${error.message}`);
  }
}

/**
 * Holds exchanges against specs, each as a function by its name that returns an exchange's findings. It fails on a
 * finding that no deviation excuses, a deviation that excuses nothing, and a sabotage that goes unnoticed.
 */
export function checkExchanges(exchanges, specs, { deviations, sabotages }) {
  const isExcused = (finding) => deviations.some((deviation) => deviation.finding.test(finding));
  const failures = exchanges.length === 0 ? ["Nothing was recorded, so nothing was checked."] : [];
  const allFindings = [];
  for (const [name, findingsOf] of Object.entries(specs)) {
    const findings = [...new Set(exchanges.flatMap((exchange) => findingsOf(exchange)))];
    allFindings.push(...findings);
    failures.push(...findings.filter((finding) => !isExcused(finding)).map((finding) => `${name}: ${finding}`));
    console.log(`${name}: checked ${exchanges.length} exchanges`);
    for (const [what, fits, damage] of sabotages) {
      const exchange = structuredClone(exchanges.find(fits));
      if (exchange) damage(exchange);
      const caught =
        exchange && findingsOf(exchange).find((finding) => !findings.includes(finding) && !isExcused(finding));
      if (caught) console.log(`  caught ${what} (${caught})`);
      else failures.push(`${name}: ${what} was not caught`);
    }
  }

  console.log("Where the specs are silent or wrong:");
  for (const { finding, reason } of deviations) {
    const matches = new Set(allFindings.filter((text) => finding.test(text)));
    if (matches.size === 0) failures.push(`The deviation ${finding} excuses nothing. Remove it.`);
    else console.log(`  ${reason}\n${[...matches].map((text) => `    ${text}`).join("\n")}`);
  }
  for (const failure of failures) console.error(`FAILED ${failure}`);
  process.exitCode = failures.length > 0 ? 1 : 0;
}
