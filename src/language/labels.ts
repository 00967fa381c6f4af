const ACRONYMS = /\b(api|erp|eu|http|pdf|sku|url|vat)\b/g;

/** The English label of a setting without a title: `apiUrl` is "API URL". */
export function labelOf(name: string): string {
  const words = name
    .replace(/(?<=[a-z0-9])[A-Z]/g, " $&")
    .toLowerCase()
    .replace(ACRONYMS, (acronym) => acronym.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}
