import { join } from "node:path";
import { OpenApi } from "../../support/spec-check.js";

/** Returns a function that says what is wrong with a request and its answer, or with an event. */
export function xentralSpecs(folder) {
  // The supplement is newer than the v1 file.
  const specs = ["supplement", "v1", "v3"].map((name) => new OpenApi(join(folder, `xentral-${name}.openapi.json`)));
  const events = new OpenApi(join(folder, "xentral-events.asyncapi.json"));
  const payloadOf = (name) => events.document.channels[name]?.publish.message.payload;

  return (exchange) => {
    if (exchange.event) {
      const payload = payloadOf(exchange.event);
      return payload
        ? events.validate(payload, exchange.body, `${exchange.event} `)
        : [`${exchange.event} is no event`];
    }
    const call = `${exchange.method} ${exchange.path.replace(/\/\d+/g, "/n")}`;
    const matches = specs.flatMap((spec) =>
      [spec.operation(exchange.method, exchange.path)].filter(Boolean).map((operation) => ({ spec, operation })),
    );
    if (matches.length === 0) return [`${call} is not in the specs`];
    const subscribed = (exchange.body?.events ?? []).map(({ id }) => /^com\.xentral\.(.*)\.v1$/.exec(id)?.[1]);
    return [
      ...parameters(matches[0], exchange),
      ...body(matches[0], exchange),
      ...subscribed.filter((name) => !payloadOf(name)).map((name) => `${name} is no event`),
      ...answer(matches.find(({ operation }) => responseOf(operation, exchange.status)) ?? matches[0], exchange),
    ].map((finding) => `${call}: ${finding}`);
  };
}

const responseOf = ({ responses }, status) => responses[status] ?? responses[`${String(status)[0]}XX`];

function parameters({ spec, operation }, { query }) {
  return Object.entries(query).flatMap(([name, text]) => {
    const parameter = operation.parameters?.map((entry) => resolved(spec, entry)).find((known) => known.name === name);
    if (!parameter) return `the parameter ${name} is unknown`;
    const isCommaList = typeof text === "string" && parameter.schema.type === "array";
    const value = isCommaList ? text.split(",") : parameter.schema.type === "integer" ? Number(text) : text;
    return [...spec.validate(parameter.schema, value, name), ...(name === "filter" ? operators(parameter, value) : [])];
  });
}

/** V3 says in prose which operators go with which key. */
function operators({ description = "" }, filters) {
  if (!description.includes("operators by key")) return [];
  const lineOf = (key) => description.split("\n").find((line) => line.includes(`\`${key}\`:`)) ?? "";
  return filters
    .filter(({ key, op }) => !lineOf(key).includes(`*${op}*`))
    .map(({ key, op }) => `${key} has no operator ${op}`);
}

function body({ spec, operation }, { body }) {
  const schema = operation.requestBody?.content["application/json"].schema;
  if (!schema || !body) return schema || body ? ["the body is missing or not taken"] : [];
  return strictly(spec, schema, body, "body");
}

function answer({ spec, operation }, { status, answer }) {
  const response = responseOf(operation, status);
  if (!response) return [`HTTP ${status} is not expected`];
  const { content = {} } = resolved(spec, response);
  const schema = content[status < 400 ? "application/json" : "application/problem+json"]?.schema;
  if (!schema) return answer && status < 400 ? ["a body is not expected"] : [];
  return status < 400 ? strictly(spec, schema, answer, "answer") : spec.validate(schema, answer, "problem");
}

/** The specs mostly allow further fields, so a misspelt one would pass. */
function strictly(spec, schema, value, label) {
  return [...spec.validate(schema, value, label), ...unknownFields(spec, [schema], value, label)];
}

function unknownFields(spec, schemas, value, path) {
  if (typeof value !== "object" || value === null) return [];
  const all = schemas.flatMap((schema) => alternatives(spec, schema));
  if (Array.isArray(value))
    return value.flatMap((item) =>
      unknownFields(
        spec,
        all.flatMap(({ items }) => items ?? []),
        item,
        `${path}/n`,
      ),
    );
  if (!all.some(({ properties }) => properties)) return [];
  return Object.entries(value).flatMap(([name, child]) => {
    const described = all.flatMap(({ properties }) => properties?.[name] ?? []);
    return described.length > 0
      ? unknownFields(spec, described, child, `${path}/${name}`)
      : `${path}/${name} is unknown`;
  });
}

function alternatives(spec, reference) {
  const schema = resolved(spec, reference);
  return [
    schema,
    ...[schema.allOf, schema.anyOf, schema.oneOf].flatMap((parts = []) =>
      parts.flatMap((part) => alternatives(spec, part)),
    ),
  ];
}

function resolved(spec, node) {
  if (!node.$ref) return node;
  return resolved(
    spec,
    node.$ref
      .split("/")
      .slice(1)
      .reduce((parent, key) => parent[key], spec.document),
  );
}
