import { z } from "zod";
import { MAX_STOCK_QUANTITY, stockLevelSchema } from "../../commerce/stock.js";
import { describeIssues } from "../../commerce/text.js";
import { parseInput, RequestError } from "../../sync/errors.js";
import { recordStock, type StockReport } from "../../sync/stock-intake.js";
import { phpFlag, phpList, phpRecord, phpText } from "../wire/php-schemas.js";
import { type Action, errorText } from "./action.js";

/** Nothing means "not managed", which is not zero. */
const quantity = phpText
  .transform((text) => (text === "" ? undefined : Number(text.replace(",", "."))))
  .pipe(z.number("must be a number").optional());

const identity = { nummer: phpText, artikelnummer_fremdnummern: phpList(phpRecord({ nummer: phpText })) };
const variantSchema = phpRecord({ ...identity, lag: quantity, pseudolager: quantity.catch(undefined) });

// Only these keys are read. Prices, customers and images in the same call go no further.
const articleSchema = phpRecord({
  ...identity,
  artikel: phpText,
  fremdnummer: phpText,
  anzahl_lager: quantity,
  ausverkauft: phpFlag,
  artikel_varianten: phpList(variantSchema),
});

export const stockAction: Action = {
  async run({ shop, data, sync }) {
    if (!(data instanceof Map)) throw new RequestError("invalid", "The data is not a list of articles.");
    const reports: StockReport[] = [];
    const problems: string[] = [];
    for (const article of data.values()) {
      try {
        reports.push(...readArticle(article));
      } catch (error) {
        if (!(error instanceof RequestError)) throw error;
        const sku = phpRecord({ nummer: phpText }).safeParse(article).data?.nummer;
        problems.push(`Article ${sku || "without a number"}: ${error.message}.`);
      }
    }
    await recordStock(sync, shop, reports);
    if (problems.length > 0) throw new RequestError("invalid", problems.slice(0, 5).join(" "));
    // Whatever the number of articles: the ERP takes nothing but the integer 1 for success.
    return 1;
  },
  failure: errorText,
  sentOnlyOnce: true,
};

function readArticle(data: unknown): StockReport[] {
  const article = parseInput(articleSchema, data);
  if (article.artikel === "ignore") return [];
  const variants = article.artikel_varianten.flatMap((variant) => {
    // Pretend stock replaces the real figure. A negative one means none.
    return toReport(variant, variant.pseudolager || variant.lag, true);
  });
  // The ERP does not work "sold out" into its figure.
  const soldOut = article.ausverkauft && article.anzahl_lager !== undefined;
  return [...toReport(article, soldOut ? 0 : article.anzahl_lager, false), ...variants];
}

function toReport(
  article: { nummer: string; fremdnummer?: string; artikelnummer_fremdnummern: { nummer: string }[] },
  figure: number | undefined,
  viaParent: boolean,
): StockReport[] {
  if (figure === undefined) return [];
  const foreignNumbers = [article.fremdnummer ?? "", ...article.artikelnummer_fremdnummern.map(({ nummer }) => nummer)];
  const level = stockLevelSchema.safeParse({
    sku: article.nummer,
    foreignNumbers: [...new Set(foreignNumbers.filter((number) => number !== ""))],
    quantity: Math.min(Math.max(Math.floor(figure), 0), MAX_STOCK_QUANTITY),
  });
  if (!level.success) throw new RequestError("invalid", describeIssues(level.error));
  return [{ ...level.data, viaParent }];
}
