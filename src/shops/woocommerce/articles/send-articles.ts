import { type Article, type Goods, skusOf } from "../../../commerce/article.js";
import { SECOND, shift } from "../../../commerce/time.js";
import { type ItemResult, ShopError } from "../../contract.js";
import { isRefusal } from "../../errors.js";
import { ArticleProblem, writes } from "../../kit/articles.js";
import { isItemsFault, isolatingFaults, RETRY_EACH } from "../../kit/isolate.js";
import { writeAll } from "../batch-update.js";
import { findProducts, isVariation } from "../find-products.js";
import type { ImageWriter } from "./images.js";
import { type Plan, planArticle, type Session, type Write } from "./plan.js";
import { imagesOf, type Product, productSchema } from "./product-schema.js";

const IMAGE_TIME_MS = 20 * SECOND;

/** One article on its way. It has failed once it has problems, but what can still be done for it is done. */
interface Job {
  article: Article;
  plan?: Plan;
  /** The product and its variations as the shop answered, each with what it came from. */
  saved: { goods: Goods; product: Product; present: Product | undefined }[];
  problems: string[];
  /** Why the article is not through, although nothing is wrong with it. */
  setback?: ItemResult;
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
      const skus = batch.flatMap((article) => [article, ...article.variants]).flatMap(skusOf);
      const session = { ...shop, productsWith: await findProducts(shop.api, skus, productSchema) };
      const jobs = batch.map((article): Job => ({ article, saved: [], problems: [] }));
      for (const job of jobs) {
        await noting(job, async () => {
          job.plan = await planArticle(session, job.article);
          job.problems.push(...(job.plan?.problems ?? []));
        });
      }
      await saveProducts(session, jobs);
      await saveImages(session, images, jobs);
      return jobs.map(resultOf);
    },
  });
}

/** Turns a lasting fault of this article into one of its problems. */
async function noting(job: Job, step: () => Promise<void>): Promise<void> {
  try {
    await step();
  } catch (error) {
    if (!(error instanceof ArticleProblem || isRefusal(error, 400))) throw error;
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

/** Images take a request each. After a while the rest is put off, so that shipments do not wait for them. */
async function saveImages(session: Session, images: ImageWriter, jobs: Job[]): Promise<void> {
  const { clock } = session.api.context;
  const until = shift(clock(), IMAGE_TIME_MS);
  for (const job of jobs) {
    const wanted = job.saved.filter(
      ({ goods, product, present }) =>
        goods.images.length > 0 && (writes({ ...session, present }, "images") || imagesOf(product).length === 0),
    );
    if (wanted.length > 0 && clock() > until) {
      job.setback = { status: "unfinished" };
      continue;
    }
    try {
      for (const { goods, product } of wanted) await noting(job, () => images.write(product, goods.images));
    } catch (error) {
      if (!(error instanceof ShopError) || !(await isItemsFault(session.api, error))) throw error;
      job.setback = { status: "retry", reason: `Its images are not in the shop yet. ${error.message}` };
    }
  }
}

function resultOf({ article, plan, saved, problems, setback }: Job): ItemResult {
  if (setback) return setback;
  if (problems.length > 0) {
    const listed = [...new Set(problems)].slice(0, 5).join(" ");
    return { status: "failed", reason: saved.length > 0 ? `${listed} The rest is in the shop.` : listed };
  }
  if (plan) return { status: "done" };
  return { status: "retry", reason: `It is a variant of ${article.parentSku}, whose export has yet to create it.` };
}
