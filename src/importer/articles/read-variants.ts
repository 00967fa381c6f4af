import type { Article, Goods, NamedValue } from "../../commerce/article.js";
import { RequestError } from "../../sync/errors.js";
import type { ErpArticle } from "./erp-article.js";
import { namedValues, plain, type Reading, readGoods } from "./read-goods.js";

/** Shops need an axis to choose by, and plain variants have none. */
const FALLBACK_AXIS = "Variante";

export async function readVariants(article: ErpArticle, reading: Reading): Promise<Pick<Article, "axes" | "variants">> {
  const children: Goods[] = [];
  for (const child of article.artikel_varianten) children.push(await readGoods(child, reading));
  const matrix = new Map(article.matrix_varianten.artikel);
  const fromMatrix = article.artikel_varianten.map((child) =>
    namedValues((matrix.get(child.artikel) ?? []).map(({ name, values }) => [name, values])),
  );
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

/** The properties that every variant has exactly once. */
function sharedProperties(children: Goods[]): NamedValue[][] {
  const isShared = ({ name }: NamedValue): boolean =>
    children.every(({ properties }) => properties.filter((property) => property.name === name).length === 1);
  return children.map(({ properties }) => properties.filter(isShared));
}

/** Shops ignore case in options, so two that differ only in it would be one. */
function tellsApart(options: NamedValue[][]): boolean {
  const combinations = options.map((chosen) =>
    chosen
      .map(({ name, value }) => `${name}=${value}`.toLowerCase())
      .sort()
      .join("\n"),
  );
  return !combinations.includes("") && new Set(combinations).size === combinations.length;
}
