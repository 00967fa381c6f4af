import { OpenApi } from "../../../support/spec-check.js";

const pascalCase = (name) => name.replace(/(?:^|[_-])(\w)/g, (_match, letter) => letter.toUpperCase());
const snakeCase = (name) => name.replace(/(?<=.)[A-Z]/g, "_$&").toLowerCase();

export class Spec extends OpenApi {
  schemas = this.document.components.schemas;

  /**
   * Holds a record against its entity, more strictly than the spec would: it allows any further field, so a misspelt
   * one would pass. The spec never says that a field may be null, although each empty one is.
   *
   * @param isWhole Whether an entity's required fields must be there. `includes` and updates leave some out.
   */
  record(entity, record, isWhole) {
    const name = pascalCase(entity);
    if (!this.schemas[name]) return [`${name} has no schema`];
    const { properties, required = [] } = this.schemas[name];
    const missing = isWhole(snakeCase(name)) ? required.filter((field) => !(field in record)) : [];
    const findings = Object.entries(record).flatMap(([field, value]) => {
      const label = `${name}.${field}`;
      if (field === "apiAlias") return [];
      if (!properties[field]) return `${label} is unknown`;
      if (value === null) return required.includes(field) ? `${label} is required, but null` : [];
      const far = this.#entityAt(name, field);
      if (!far) return this.validate(properties[field], value, label);
      if (Array.isArray(value) !== (properties[field].type === "array")) return `${label} has the wrong cardinality`;
      return [value].flat().flatMap((item) => this.record(far, item, isWhole));
    });
    return [...missing.map((field) => `${name}.${field} is missing`), ...findings];
  }

  /** To the spec, the names in a search are any strings. Here they must be the entity's. */
  criteria(entity, { associations = {}, filter = [], sort = [], includes = {} }) {
    const name = pascalCase(entity);
    const paths = [...filter.flatMap((query) => query.queries ?? query), ...sort].map(({ field }) => field);
    return [
      ...paths.flatMap((path) => this.#path(name, path)),
      ...Object.entries(includes).flatMap(([alias, fields]) => fields.flatMap((f) => this.#path(pascalCase(alias), f))),
      ...Object.entries(associations).flatMap(([field, nested]) => {
        const far = this.#entityAt(name, field);
        return far ? this.criteria(far, nested) : `${name}.${field} is no association`;
      }),
    ];
  }

  #path(name, path) {
    const [field, ...rest] = path.split(".");
    if (!this.schemas[name]?.properties[field]) return [`${name}.${field} is unknown`];
    return rest.length > 0 ? this.#path(this.#entityAt(name, field), rest.join(".")) : [];
  }

  #entityAt(name, field) {
    const property = this.schemas[name]?.properties[field];
    const far = (property?.items ?? property)?.$ref?.split("/").at(-1);
    return this.schemas[far]?.properties?.id ? far : undefined;
  }
}
