import { z } from "zod";
import { stockLevelSchema, wholeStock } from "../../commerce/stock.js";
import { describeIssues } from "../../commerce/text.js";
import { parseInput, RequestError } from "../../sync/errors.js";
import type { StockReport } from "../../sync/stock-intake.js";
import type { PhpValue } from "../wire/php-reader.js";
import { phpFlag, phpList, phpRecord, phpText } from "../wire/php-schemas.js";

/** More than the limit on values leaves room for, if they are real ones. */
const MAX_ARTICLES = 10_000;

/** Nothing means "not managed", which is not zero. */
const quantity = phpText
  .transform((text) => (text === "" ? undefined : Number(text.replace(",", "."))))
  .pipe(z.number("must be a number").optional());

const identity = { nummer: phpText, artikelnummer_fremdnummern: phpList(phpRecord({ nummer: phpText })) };
const variantSchema = phpRecord({ ...identity, lag: quantity, pseudolager: quantity.catch(undefined) });

// Only these keys are read. Prices, customers and images in the same call go no further.
const articleSchema = phpRecord({
  ...identity,
  fremdnummer: phpText,
  anzahl_lager: quantity,
  ausverkauft: phpFlag,
  artikel_varianten: phpList(variantSchema),
});

const headSchema = phpRecord({ artikel: phpText, artikelid: phpText, nummer: phpText });

/** The entries of an article or stock call, each with what names it even if the rest cannot be read. */
export function articleEntries(data: PhpValue): { value: PhpValue; id: number; label: string; ignored: boolean }[] {
  if (!(data instanceof Map)) throw new RequestError("invalid", "The data is not a list of articles.");
  if (data.size > MAX_ARTICLES) throw new RequestError("invalid", `A call holds at most ${MAX_ARTICLES} articles.`);
  return [...data.values()].map((value) => {
    const head = headSchema.safeParse(value).data;
    const id = Number.parseInt(head?.artikelid || head?.artikel || "", 10) || 0;
    return { value, id, label: head?.nummer || "without a number", ignored: head?.artikel === "ignore" };
  });
}

export function readStock(data: PhpValue): StockReport[] {
  const article = parseInput(articleSchema, data);
  const variants = article.artikel_varianten.flatMap((variant) => {
    // Pretend stock replaces the real figure. A negative one means none.
    const figure = variant.pseudolager || variant.lag;
    return toReport(variant, article.ausverkauft && figure ? 0 : figure, true);
  });
  // The ERP does not work "sold out" into its figure.
  const soldOut = article.ausverkauft && article.anzahl_lager !== undefined;
  return [...toReport(article, soldOut ? 0 : article.anzahl_lager, false), ...variants];
}

interface Numbered {
  nummer: string;
  fremdnummer?: string;
  artikelnummer_fremdnummern: { nummer: string }[];
}

export function foreignNumbersOf({ fremdnummer = "", artikelnummer_fremdnummern: list }: Numbered): string[] {
  return [...new Set([fremdnummer, ...list.map(({ nummer }) => nummer)])].filter((number) => number !== "");
}

function toReport(article: Numbered, figure: number | undefined, viaParent: boolean): StockReport[] {
  if (figure === undefined) return [];
  const level = stockLevelSchema.safeParse({
    sku: article.nummer,
    foreignNumbers: foreignNumbersOf(article),
    quantity: wholeStock(figure),
  });
  if (!level.success) throw new RequestError("invalid", describeIssues(level.error));
  return [{ ...level.data, viaParent }];
}
