import { type ArticleOutcome, awaitArticles } from "../../sync/article-outcomes.js";
import { recordArticles } from "../../sync/catalog.js";
import { RequestError } from "../../sync/errors.js";
import { recordStock, type StockReport } from "../../sync/stock-intake.js";
import { type ReadArticle, readArticle } from "../articles/read-article.js";
import { articleEntries, readStock } from "../articles/read-stock.js";
import { safeText } from "../cart/safe-text.js";
import { type Action, type Call, errorText } from "./action.js";

type Result = { id: number; success: boolean; message: string };

/** The ERP drops an article from its queue whatever the answer, and shows only one that starts with `error:`. */
export const sendListAction: Action = {
  async run(call) {
    const failures = (await exportArticles(call)).filter(({ success }) => !success);
    return failures.length === 0 ? 1 : errorText(failures.map(({ message }) => message).join(" "));
  },
  failure: errorText,
  sentOnlyOnce: true,
};

/** The bridge's form of `sendlist`, with the result for each article that newer ERPs want. */
export const sendArticlesAction: Action = { run: exportArticles, failure: errorText };

async function exportArticles({ shop, data, sync, worker, deadline }: Call): Promise<Result[]> {
  if (!shop.connection().sendArticles) {
    throw new RequestError("invalid", "Exporting articles is not supported for this kind of shop.");
  }
  const entries = articleEntries(data);
  const read = new Map<number, ReadArticle | RequestError>();
  const stock: StockReport[] = [];
  for (const [index, { value, ignored }] of entries.entries()) {
    if (ignored) continue;
    try {
      const article = await readArticle(value, shop.options);
      // Newer ERPs send no stock call with an export.
      stock.push(...readStock(value));
      read.set(index, article);
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      read.set(index, error);
    }
  }
  const usable = [...read.values()].flatMap((item) => (item instanceof RequestError ? [] : item));
  const articles = usable.map(({ article }) => article);
  await recordArticles(
    sync,
    shop,
    articles,
    usable.flatMap(({ files }) => files),
  );
  await recordStock(sync, shop, stock);
  const outcomeOf = await awaitArticles(sync, worker, { shop, skus: articles.map(({ sku }) => sku), deadline });

  return entries.map(({ id, label }, index) => {
    const item = read.get(index);
    const { success, text } = !item
      ? { success: true, text: "The ERP left it out, as it has neither a price nor stock sync." }
      : item instanceof RequestError
        ? { success: false, text: `${item.message}.` }
        : describe(outcomeOf(item.article.sku), item.problems);
    if (!success) sync.log.warn({ shop: shop.slug, article: label }, text);
    return { id, success, message: safeText(`Article ${label}: ${text}`, 1000) };
  });
}

function describe(outcome: ArticleOutcome, problems: string[]): { success: boolean; text: string } {
  if (outcome.state === "refused") return { success: false, text: [outcome.reason, ...problems].join(" ") };
  if (problems.length > 0) return { success: false, text: `${problems.join(" ")} The rest was taken.` };
  return {
    success: true,
    text: outcome.state === "delivered" ? "It is in the shop." : `It is queued. ${outcome.reason ?? ""}`,
  };
}
