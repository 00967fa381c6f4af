const FAILURE = { $ref: "#/components/schemas/failure" };

/** What is wrong with one request and its answer, according to one spec. */
export function findingsOf(spec, exchange) {
  const { method, path, corrupted } = exchange;
  const searched = /^\/search\/([\w-]+)$/.exec(path)?.[1];
  const listed = spec.operation(method, path);
  const operation = listed ?? (searched && spec.operation(method, "/search/product"));
  const unlisted = listed ? [] : [`${method} ${path} is not in the spec`];
  if (!operation) return unlisted;
  const labelled = (side, findings) => findings.map((text) => (text.endsWith("no schema") ? text : `${side}: ${text}`));
  return [
    ...unlisted,
    ...labelled("request", [...parameters(spec, operation, exchange), ...body(spec, operation, exchange, searched)]),
    ...labelled("answer", corrupted ? [] : answer(spec, operation, exchange, searched)),
  ];
}

function parameters(spec, { parameters: declared = [], pathValues }, { query, headers }) {
  const given = { path: pathValues, query, header: headers };
  const unknown = Object.keys(query).filter((name) => !declared.some((parameter) => parameter.name === name));
  return [
    ...unknown.map((name) => `the parameter ${name} is unknown`),
    ...declared.flatMap(({ name, in: place, required, schema }) => {
      const value = given[place][name];
      if (value === undefined) return required ? `the parameter ${name} is missing` : [];
      return spec.validate(schema, value, name);
    }),
  ];
}

function body(spec, { requestBody }, { path, headers, body }, searched) {
  const type = headers["content-type"];
  if (!type) return requestBody?.required ? ["the body is missing"] : [];
  const schema = requestBody?.content[type]?.schema;
  if (!schema) return [`a body of ${type} is not taken`];
  if (type !== "application/json") return [];
  const known = Object.keys((searched ? spec.schemas.Criteria : schema).properties ?? body);
  const findings = [
    ...spec.validate(schema, body),
    ...Object.keys(body).flatMap((key) => (known.includes(key) ? [] : `${key} is unknown`)),
  ];
  if (findings.length > 0) return findings;
  if (searched) return spec.criteria(searched, body);
  if (path !== "/_action/sync") return [];
  return body.flatMap(({ entity, payload }) => payload.flatMap((row) => spec.record(entity, row, () => false)));
}

function answer(spec, { responses }, { path, status, answer, body }, searched) {
  // The specs list only some of the statuses that errors have, and all of them have this form.
  if (status >= 400) return spec.validate(FAILURE, answer);
  if (!responses[status]) return [`HTTP ${status} is not expected`];
  if (searched) {
    const isWhole = (entity) => !body.includes?.[entity];
    return [
      ...spec.validate(responses[status].content["application/json"].schema, { ...answer, data: [] }),
      ...answer.data.flatMap((record) => spec.record(searched, record, isWhole)),
    ];
  }
  // The specs describe no body here. It is the state that was reached.
  if (path.includes("/state/")) return spec.record("state_machine_state", answer, () => false);
  const schema = responses[status].content?.["application/json"].schema;
  return schema ? spec.validate(schema, answer) : answer === undefined ? [] : ["a body is not expected"];
}
