import type { Article, Category } from "../../../commerce/article.js";
import { ArticleProblem } from "../../kit/articles.js";
import { remove, upsert } from "../api/changes.js";
import type { Draft, Target } from "./draft.js";
import type { CategoryNode } from "./shop-setup.js";

/** The ERP's tree goes below the main navigation of the first sales channel. Categories in other trees stay. */
export async function writeCategories(
  draft: Draft,
  { id: productId, present }: Target,
  article: Article,
): Promise<void> {
  const paths = article.categories.map((path) => path.map(({ name }) => name));
  if (paths.length === 0 && !present && article.mainCategory) paths.push([article.mainCategory]);
  if (paths.length === 0) return;
  const [channel] = await draft.setup.salesChannels();
  if (!channel) throw new ArticleProblem("The shop has none of the chosen sales channels. Correct salesChannels.");
  const rootId = channel.navigationCategoryId;
  const tree = await draft.setup.categories();

  const childOf = (parentId: string, name: string): string => {
    const siblings = tree.filter((node) => node.parentId === parentId);
    return draft.ensure("category", siblings, name, parentId, { parentId, active: true });
  };
  const wanted = paths.map((path) => path.reduce(childOf, rootId));
  const assigned = (present?.categories ?? []).map(({ id }) => id);
  const stale = assigned.filter((id) => !wanted.includes(id) && ancestry(tree, id).some((node) => node.id === rootId));
  draft.add(
    ...stale.map((categoryId) => remove("product_category", { productId, categoryId })),
    ...wanted
      .filter((id) => !assigned.includes(id))
      .map((categoryId) => upsert("product_category", { productId, categoryId })),
  );
}

/** The path as buyers see it. A tree's root is the home page. */
export function categoryPath(tree: CategoryNode[], categoryId: string): Category[] {
  return ancestry(tree, categoryId)
    .slice(1)
    .map(({ id, name }) => ({ id, name }));
}

function ancestry(tree: CategoryNode[], id: string | null | undefined): CategoryNode[] {
  const node = tree.find((candidate) => candidate.id === id);
  const others = tree.filter((candidate) => candidate !== node);
  return node ? [...ancestry(others, node.parentId), node] : [];
}
