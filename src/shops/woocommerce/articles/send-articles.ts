import { type Article, type Goods, skusOf } from "../../../commerce/article.js";
import type { ItemResult } from "../../contract.js";
import { writeAll } from "../batch-update.js";
import { RefusedError } from "../failures.js";
import { findProducts, isVariation } from "../find-products.js";
import { isolatingFaults, RETRY_EACH } from "../isolate.js";
import type { ImageWriter } from "./images.js";
import { type Plan, planArticle, type Session, type Write } from "./plan.js";
import { ArticleProblem } from "./problem.js";
import { writes } from "./product-fields.js";
import { type Product, productSchema } from "./product-schema.js";

/** One article on its way. It has failed once it has problems, but what can still be done for it is done. */
interface Job {
  article: Article;
  plan?: Plan;
  /** The product and its variations as the shop answered, each with what it came from. */
  saved: { goods: Goods; product: Product; present: Product | undefined }[];
  problems: string[];
  note?: string;
}

/** Each run starts by looking the products up, so repeating it after any fault creates nothing twice. */
export function sendArticles(
  shop: Omit<Session, "productsWith">,
  images: ImageWriter,
  articles: Article[],
): Promise<ItemResult[]> {
  return isolatingFaults<Article, ItemResult>(shop.api, articles, {
    ...RETRY_EACH,
    async run(batch) {
      const skus = batch.flatMap((article) => [article, ...article.variants, ...article.related]).flatMap(skusOf);
      const session = { ...shop, productsWith: await findProducts(shop.api, skus, productSchema) };
      const jobs = batch.map((article): Job => ({ article, saved: [], problems: [] }));
      for (const job of jobs) {
        await noting(job, async () => {
          job.plan = await planArticle(session, job.article);
          job.problems.push(...(job.plan?.problems ?? []));
        });
      }
      await saveProducts(session, jobs);
      await saveLinks(session, jobs);
      for (const job of jobs) {
        for (const { goods, product, present } of job.saved) {
          if (goods.images.length === 0 || !writes({ ...session, present }, "images")) continue;
          await noting(job, () => images.write(product, goods.images));
        }
      }
      return jobs.map(resultOf);
    },
  });
}

/** Turns a lasting fault of this article into one of its problems. */
async function noting(job: Job, step: () => Promise<void>): Promise<void> {
  try {
    await step();
  } catch (error) {
    const refused = error instanceof RefusedError && error.answer.status === 400;
    if (!(error instanceof ArticleProblem || refused)) throw error;
    job.problems.push(error.message);
  }
}

async function saveProducts({ api }: Session, jobs: Job[]): Promise<void> {
  const save = async (items: { job: Job; goods: Goods; parentId: number; write: Write }[]): Promise<void> => {
    const requests = items.map(({ parentId, write }) => ({
      parentId,
      fields: { ...write.fields, id: write.present?.id },
    }));
    const outcomes = await writeAll(api, requests, productSchema);
    for (const [index, { job, goods, parentId, write }] of items.entries()) {
      const outcome = outcomes[index] ?? "The shop gave no result.";
      if (typeof outcome === "string") job.problems.push(goods === job.article ? outcome : `${goods.sku}: ${outcome}`);
      else job.saved.push({ goods, product: { ...outcome, parent_id: parentId }, present: write.present });
    }
  };
  await save(
    jobs.flatMap((job) => {
      const parentId = job.plan?.present && isVariation(job.plan.present) ? job.plan.present.parent_id : 0;
      return job.plan ? [{ job, goods: job.article, parentId, write: job.plan }] : [];
    }),
  );
  await save(
    jobs.flatMap((job) => {
      const parentId = job.saved[0]?.product.id;
      return parentId
        ? (job.plan?.variations ?? []).map((write) => ({ job, goods: write.variant, parentId, write }))
        : [];
    }),
  );
}

/** After the products, since a link may lead to one of the same batch. */
async function saveLinks(session: Session, jobs: Job[]): Promise<void> {
  const saved = new Map(jobs.flatMap((job) => job.saved).map(({ goods, product }) => [goods.sku, product.id]));
  const idOf = (link: Article["related"][number]): number | undefined =>
    saved.get(link.sku) ?? skusOf(link).flatMap(session.productsWith)[0]?.id;
  const updates = jobs.flatMap((job) => {
    const [main] = job.saved;
    if (!main || isVariation(main.product) || !writes({ ...session, present: main.present }, "crossSelling")) return [];
    const missing = job.article.related.filter((link) => !idOf(link)).map(({ sku }) => sku);
    if (missing.length > 0) job.note = `The links to ${missing.join(", ")} follow when those articles are exported.`;
    const changed = (kind: string, present: number[]): number[] | undefined => {
      const ids = job.article.related.flatMap((link) => (link.kind === kind ? (idOf(link) ?? []) : []));
      return ids.length > 0 && ids.join() !== present.join() ? ids : undefined;
    };
    const { id, upsell_ids, cross_sell_ids } = main.product;
    const fields = {
      id,
      upsell_ids: changed("similar", upsell_ids),
      cross_sell_ids: changed("accessory", cross_sell_ids),
    };
    return fields.upsell_ids || fields.cross_sell_ids ? [{ job, parentId: 0, fields }] : [];
  });
  const outcomes = await writeAll(session.api, updates, productSchema);
  for (const [index, outcome] of outcomes.entries())
    if (typeof outcome === "string") updates[index]?.job.problems.push(outcome);
}

function resultOf({ article, plan, saved, problems, note }: Job): ItemResult {
  if (problems.length > 0) {
    const listed = [...new Set(problems)].slice(0, 5).join(" ");
    return { status: "failed", reason: saved.length > 0 ? `${listed} The rest is in the shop.` : listed };
  }
  if (plan) return { status: "done", note };
  return { status: "retry", reason: `It is a variant of ${article.parentSku}, whose export has yet to create it.` };
}
