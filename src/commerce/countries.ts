// Monaco counts as France for VAT.
const EU_VAT_AREA: ReadonlySet<string> = new Set(
  "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MC MT NL PL PT RO SE SI SK".split(" "),
);

export function isInEuVatArea(country: string): boolean {
  return EU_VAT_AREA.has(country);
}

/** Regions and placeholders that have a two-letter code too. */
const NO_COUNTRIES: readonly string[] = ["EU", "EZ", "QO", "UN", "XA", "XB", "ZZ"];

/** True for today's ISO 3166 codes, so not for `UK`. */
export function isCountry(code: string): boolean {
  if (!/^[A-Z]{2}$/.test(code) || NO_COUNTRIES.includes(code)) return false;
  return new Intl.Locale(`und-${code}`).region === code && countryName(code, "en") !== code;
}

export function countryName(code: string, language: string): string {
  return new Intl.DisplayNames(language, { type: "region" }).of(code) ?? code;
}

/** What people write for a country beside its code and its name. */
const ALIASES: Readonly<Record<string, string>> = {
  D: "DE",
  DEU: "DE",
  A: "AT",
  AUT: "AT",
  CHE: "CH",
  UK: "GB",
  USA: "US",
};
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

/** Codes by their German and English names, in capitals. */
export function countriesByName(): Map<string, string> {
  const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).filter(isCountry);
  const names = ["de", "en"].flatMap((language) =>
    codes.map((code): [string, string] => [countryName(code, language).toUpperCase(), code]),
  );
  return new Map([...names, ...Object.entries(ALIASES)]);
}

/** The code for a code in any case, or for a name. `names` can keep its answer, which is slow to make. */
export function findCountry(
  text: string,
  names: () => ReadonlyMap<string, string> = countriesByName,
): string | undefined {
  const wanted = text.toUpperCase();
  return isCountry(wanted) ? wanted : names().get(wanted);
}
