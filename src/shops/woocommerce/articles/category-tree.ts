import { z } from "zod";
import type { Category } from "../../../commerce/article.js";
import { RefusedError } from "../../errors.js";
import type { WooApi } from "../api.js";
import { apiErrorSchema } from "../failures.js";
import { escapeAngles } from "../markup.js";
import { nameSchema, sameName } from "./product-schema.js";

const ROUTE = "products/categories";
const nodeSchema = z.object({ id: z.number(), parent: z.number().catch(0), name: nameSchema });

type Node = z.output<typeof nodeSchema>;

/** The shop's categories. They are matched by name below their parent: a product silently drops one given by name. */
export class CategoryTree {
  private constructor(
    private readonly api: WooApi,
    private readonly nodes: Node[],
  ) {}

  static async read(api: WooApi): Promise<CategoryTree> {
    return new CategoryTree(api, await api.all(ROUTE, { _fields: "id,parent,name", orderby: "id" }, nodeSchema));
  }

  /** The id of the last category on this path from the root. Missing ones are created. */
  async ensure(names: string[]): Promise<number> {
    let parent = 0;
    for (const name of names) {
      const known = this.nodes.find((node) => node.parent === parent && sameName(node.name, name));
      parent = known?.id ?? (await this.#create(name, parent));
    }
    return parent;
  }

  pathTo(id: number): Category[] {
    const path = new Set(this.nodes.filter((node) => node.id === id));
    for (const { parent } of path) for (const node of this.nodes) if (node.id === parent) path.add(node);
    return [...path].reverse().map((node) => ({ id: String(node.id), name: node.name }));
  }

  async #create(name: string, parent: number): Promise<number> {
    const id = await this.api.write("POST", ROUTE, { name: escapeAngles(name), parent }, nodeSchema).then(
      (node) => node.id,
      (error: unknown) => {
        const answer = error instanceof RefusedError ? error.answer : undefined;
        const existing =
          answer?.code === "term_exists" ? apiErrorSchema.safeParse(answer.body).data?.data?.resource_id : undefined;
        if (existing === undefined) throw error;
        return existing;
      },
    );
    this.nodes.push({ id, parent, name });
    return id;
  }
}
