import type { Article, Goods, NamedValue, Variant } from "../../commerce/article.js";
import { wholeStock } from "../../commerce/stock.js";
import { RequestError } from "../../sync/errors.js";
import type { ErpArticle, ErpGoods } from "./erp-article.js";
import { namedValues, plain, type Reading, readGoods } from "./read-goods.js";

/** Shops need an axis to choose by, and plain variants have none. */
const FALLBACK_AXIS = "Variante";

export async function readVariants(article: ErpArticle, reading: Reading): Promise<Pick<Article, "axes" | "variants">> {
  const matrix = new Map(article.matrix_varianten.artikel);
  const optionsOf = (child: ErpGoods): NamedValue[] =>
    namedValues((matrix.get(child.artikel) ?? []).map(({ name, values }) => [name, values]));
  const isBlocked = (child: ErpGoods): boolean => child.gesperrt || child.inaktiv;
  const taken = new Set([
    "",
    ...article.artikel_varianten.filter((child) => !isBlocked(child)).map((child) => combination(optionsOf(child))),
  ]);
  // A blocked variant often lives on beside its replacement.
  const sources = article.artikel_varianten.filter((child) => {
    if (matrix.size === 0 || !isBlocked(child)) return true;
    return !taken.has(combination(optionsOf(child))) && taken.add(combination(optionsOf(child)));
  });
  const children: Omit<Variant, "options">[] = [];
  for (const child of sources) {
    // Only where the parent's stock is synced does a variant's zero mean that there is none.
    const initialStock = article.anzahl_lager === "" || !child.lag ? undefined : wholeStock(child.lag.toNumber());
    const goods = await readGoods({ ...child, preis: priceIn(reading.currency, child) }, reading);
    children.push({ ...goods, initialStock, tiersUnknown: child.staffelpreise_standard.length === 0 });
  }
  const fromMatrix = sources.map(optionsOf);
  const byText = (text: (child: Goods) => string | undefined): NamedValue[][] =>
    children.map((child) => namedValues([[FALLBACK_AXIS, text(child) ?? ""]]));
  const candidates = [fromMatrix, sharedProperties(children), byText(({ name }) => name.de || name.en)];
  const options = candidates.find(tellsApart) ?? byText(({ sku }) => sku);
  if (matrix.size > 0 && options !== fromMatrix) {
    throw new RequestError("invalid", "Its matrix does not give each variant a combination of its own");
  }

  const declared = new Map(
    article.matrix_varianten.gruppen.map(([name, values]) => [plain(name), values.map(([value]) => plain(value))]),
  );
  const used = options.flat();
  const names = new Set([...declared.keys(), ...used.map(({ name }) => name)]);
  const axes = [...names].map((name) => {
    const values = used.filter((option) => option.name === name).map(({ value }) => value);
    // The matrix has the order, but leaves out the values of blocked variants.
    return {
      name,
      values: [...new Set([...(declared.get(name) ?? []), ...values])].filter((value) => values.includes(value)),
    };
  });
  return {
    axes: axes.filter(({ values }) => values.length > 0),
    variants: children.map((child, index) => ({ ...child, options: options[index] ?? [] })),
  };
}

/** A matrix variant's price is its lowest in any currency. Only its price list tells which that was. */
function priceIn(currency: string, { preis, staffelpreise_standard: list }: ErpGoods): ErpGoods["preis"] {
  const single = list.filter(({ ab_menge }) => ab_menge?.lte(1));
  const isOurs = ({ waehrung }: { waehrung: string }): boolean => (waehrung || currency) === currency;
  const sources = single.filter((row) => preis && row.preis?.eq(preis));
  return sources.length > 0 && !sources.some(isOurs) ? single.find(isOurs)?.preis : preis;
}

/** The properties that every variant has exactly once. */
function sharedProperties(children: Goods[]): NamedValue[][] {
  const isShared = ({ name }: NamedValue): boolean =>
    children.every(({ properties }) => properties.filter((property) => property.name === name).length === 1);
  return children.map(({ properties }) => properties.filter(isShared));
}

/** Shops ignore case in options, so two that differ only in it are one. */
function combination(options: NamedValue[]): string {
  return options
    .map(({ name, value }) => `${name}=${value}`.toLowerCase())
    .sort()
    .join("\n");
}

function tellsApart(options: NamedValue[][]): boolean {
  const combinations = options.map(combination);
  return !combinations.includes("") && new Set(combinations).size === combinations.length;
}
