/** What a tax class is, by its slug. Slugs follow the language that the shop was installed in. */
export function taxClassOf(slug: string): "standard" | "reduced" | "exempt" | undefined {
  if (slug === "" || slug === "standard") return "standard";
  if (/redu[cz]|^erm/.test(slug)) return "reduced";
  return /zero|^null|steuerfrei/.test(slug) ? "exempt" : undefined;
}
