import { z } from "zod";
import type { Article, Category } from "../../../commerce/article.js";
import { writes } from "../../kit/articles.js";
import type { ShopwareApi } from "../api.js";
import { idSchema, text } from "../fields.js";
import type { Product } from "./product-schema.js";
import type { Session } from "./session.js";

const nodeSchema = z.object({ id: z.int(), name: text, parentId: z.int().nullable() });
const MAX_DEPTH = 30;

/** The categories below one root, looked up as they are needed. It lives for one batch. */
export class CategoryTree {
  readonly #nodes = new Map<number, z.output<typeof nodeSchema> | undefined>();
  readonly #children = new Map<string, number>();

  constructor(
    private readonly api: ShopwareApi,
    private readonly root: number,
  ) {}

  /** The id of the category at this path, which is created with its parents if need be. */
  async ensure(path: string[]): Promise<number> {
    let parentId = this.root;
    for (const name of path) {
      const key = `${parentId}/${name}`;
      parentId = this.#children.get(key) ?? (await this.#child(parentId, name));
      this.#children.set(key, parentId);
    }
    return parentId;
  }

  /** The path below the root, or nothing for a category of another shop's tree. */
  async pathTo(id: number): Promise<Category[] | undefined> {
    const path: Category[] = [];
    for (let next = id; next !== this.root; ) {
      if (!this.#nodes.has(next))
        this.#nodes.set(next, (await this.api.where("categories", nodeSchema, "id", [next]))[0]);
      const node = this.#nodes.get(next);
      if (!node?.parentId || path.length > MAX_DEPTH) return undefined;
      path.unshift({ id: String(node.id), name: node.name });
      next = node.parentId;
    }
    return path;
  }

  async #child(parentId: number, name: string): Promise<number> {
    const { data } = await this.api.page("categories", idSchema, [
      ["parentId", "=", parentId],
      ["name", "=", name],
    ]);
    return data[0]?.id ?? this.api.create("categories", { parentId, name, active: true });
  }
}

/** The categories that an article is to have, if they differ from the product's. Those of other shops stay. */
export async function changedCategories(
  session: Session,
  article: Article,
  present: Product | undefined,
): Promise<{ id: number }[] | undefined> {
  const paths = article.categories.map((path) => path.map(({ name }) => name));
  if (paths.length === 0 && !present && article.mainCategory) paths.push([article.mainCategory]);
  if (paths.length === 0 || !writes({ settings: session.api.settings, present }, "categories")) return undefined;

  const ids = new Set<number>();
  for (const path of paths) ids.add(await session.categories.ensure(path));
  const old = present?.categories.map(({ id }) => id) ?? [];
  for (const id of old) if (!ids.has(id) && !(await session.categories.pathTo(id))) ids.add(id);
  return ids.size === old.length && old.every((id) => ids.has(id)) ? undefined : [...ids].map((id) => ({ id }));
}
