import { type Csv, tableOf } from "../formats/csv.js";
import { looksLikeXml, parseXml } from "../formats/xml.js";
import { fromXml, type TemplateData } from "../smarty/template.js";

type Row = Record<string, string>;

/** The variables of an inbound template. Each is parsed when it is used, so a file that is neither XML nor CSV can go through `$original`. */
export function templateInput(text: string, csv: () => Csv, source: string): Record<string, TemplateData> {
  const isXml = looksLikeXml(text);
  const xml = once(() => (isXml ? fromXml(parseXml(text)) : null));
  const rows = once(() => (isXml ? [] : namedRows(csv(), source)));
  const plainRows = once(() =>
    isXml ? [] : csv().rows.map(({ cells }) => Object.fromEntries(cells.map((cell, index) => [`col${index}`, cell]))),
  );
  return {
    original: text,
    get xml() {
      return xml();
    },
    get csv() {
      return rows();
    },
    get csvwithoutheader() {
      return plainRows();
    },
    get object() {
      return isXml ? xml() : rows();
    },
  };
}

/** A column is spelt as the template spells it, so that the case of a header does not matter. */
function namedRows(csv: Csv, source: string): Row[] {
  const { header, rows = [] } = tableOf(csv) ?? {};
  const used = [...source.matchAll(/(?:->|\$\w+\.)(\w+)|(?:->\{|\[)["']([^"']{1,100})["']/g)].map(
    ([, word, quoted]) => word ?? quoted ?? "",
  );
  const names = (header?.cells ?? []).map((name) =>
    used.includes(name) ? name : (used.find((spelling) => spelling.toLowerCase() === name.toLowerCase()) ?? name),
  );
  // Only the cells that are there: the limit on cells does not count those that a short row lacks.
  return rows.map(({ cells }) =>
    Object.fromEntries(cells.flatMap((cell, index) => (names[index] ? [[names[index], cell]] : []))),
  );
}

export function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
