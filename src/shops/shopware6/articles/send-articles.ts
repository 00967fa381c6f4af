import type { Article } from "../../../commerce/article.js";
import { type ItemResult, ShopError } from "../../contract.js";
import { isRefusal } from "../../errors.js";
import { ArticleProblem } from "../../kit/articles.js";
import { FAIL_INVALID, isItemsFault, isolatingFaults } from "../../kit/isolate.js";
import type { AdminApi } from "../api/admin-api.js";
import { Products } from "../find-products.js";
import { Draft } from "./draft.js";
import { ImageWriter } from "./images.js";
import { type Planned, planArticle } from "./plan.js";
import { EXPORTED_PRODUCT, type Product, productSchema } from "./product-schema.js";
import { ShopSetup } from "./shop-setup.js";

/** An article whose rows can be written. */
interface Job {
  draft: Draft;
  products: Planned[];
}

/** Each run starts by looking the products up, so repeating it after any fault creates nothing twice. */
export async function sendArticles(api: AdminApi, articles: Article[]): Promise<ItemResult[]> {
  const setup = new ShopSetup(api);
  const saved = await isolatingFaults<Article, Job | ItemResult>(api, articles, {
    ...FAIL_INVALID,
    run: (batch) => save(api, setup, batch),
  });
  const images = new ImageWriter(api, setup);
  const results: ItemResult[] = [];
  for (const job of saved) results.push("status" in job ? job : await finish(api, images, job));
  return results;
}

async function save(api: AdminApi, setup: ShopSetup, articles: Article[]): Promise<(Job | ItemResult)[]> {
  const identities = articles.flatMap((article) => [
    article,
    ...article.variants,
    ...(article.parentSku ? [{ sku: article.parentSku, foreignNumbers: [] }] : []),
  ]);
  const products = await Products.find(api, identities, EXPORTED_PRODUCT, productSchema);
  const jobs: (Job | ItemResult)[] = [];
  for (const article of articles) jobs.push(await prepare(new Draft(api.settings, setup), article, products));
  await api.sync(jobs.flatMap((job) => ("status" in job ? [] : job.draft.changes)));
  return jobs;
}

async function prepare(draft: Draft, article: Article, existing: Products<Product>): Promise<Job | ItemResult> {
  try {
    const products = await planArticle(draft, article, existing);
    if (products.length > 0) return { draft, products };
    return { status: "retry", reason: `It is a variant of ${article.parentSku}, whose export has yet to create it.` };
  } catch (error) {
    if (!(error instanceof ArticleProblem)) throw error;
    return { status: "failed", reason: error.message };
  }
}

/** Images come last and apart, so that a bad one does not keep a price out of the shop. */
async function finish(api: AdminApi, images: ImageWriter, { draft, products }: Job): Promise<ItemResult> {
  try {
    if (!(await images.write(products))) return { status: "unfinished" };
  } catch (error) {
    if (!(error instanceof ShopError) || !(await isItemsFault(api, error))) throw error;
    const status = isRefusal(error, 400) ? "failed" : "retry";
    return { status, reason: `Its images are not in the shop yet. ${error.message}` };
  }
  if (draft.problems.length === 0) return { status: "done" };
  return { status: "failed", reason: `${[...new Set(draft.problems)].slice(0, 5).join(" ")} The rest is in the shop.` };
}
