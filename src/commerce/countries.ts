// Monaco counts as France for VAT.
const EU_VAT_AREA: ReadonlySet<string> = new Set(
  "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MC MT NL PL PT RO SE SI SK".split(" "),
);

export function isInEuVatArea(country: string): boolean {
  return EU_VAT_AREA.has(country);
}
