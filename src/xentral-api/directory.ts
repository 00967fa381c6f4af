import { z } from "zod";
import { inBatches } from "../commerce/batches.js";
import { type Clock, MINUTE } from "../commerce/time.js";
import { ActionNeededError } from "../shops/errors.js";
import type { LinkSettings } from "../sync/link-settings.js";
import { idSchema, referenceSchema, type XentralClient } from "./client/client.js";
import { textOrBlank } from "./client/values.js";

const KEEP_MS = 5 * MINUTE;
/** Keeps an address below the 8 KB that web servers take. */
const NUMBERS_PER_REQUEST = 25;

const entrySchema = z.object({
  id: idSchema,
  type: textOrBlank,
  keyName: textOrBlank,
  name: textOrBlank,
  designation: textOrBlank,
  project: referenceSchema,
});
const productSchema = z.object({
  id: idSchema,
  number: textOrBlank,
  name: textOrBlank,
  project: referenceSchema,
  isDeleted: z.boolean().catch(false),
});

/** A project, a warehouse, or a payment or shipping method. */
export type Entry = z.output<typeof entrySchema>;
export type Product = z.output<typeof productSchema>;
export type MethodKind = "paymentMethods" | "shippingMethods";
type ListName = MethodKind | "projects" | "warehouses";

export const labelOf = (entry: Entry): string => entry.type || entry.keyName || entry.designation || entry.name;

/** Finds Xentral's ids for the names that merchants and orders use. */
export class Directory {
  readonly #lists = new Map<ListName, { entries: Entry[]; readAt: number }>();

  constructor(
    private readonly api: XentralClient,
    private readonly settings: LinkSettings,
    private readonly clock: Clock,
  ) {}

  async list(list: ListName): Promise<Entry[]> {
    const now = this.clock().getTime();
    const kept = this.#lists.get(list);
    if (kept && now - kept.readAt < KEEP_MS) return kept.entries;
    const entries = await this.api.all(`v1/${list}`, entrySchema);
    this.#lists.set(list, { entries, readAt: now });
    return entries;
  }

  async project(): Promise<Entry> {
    const projects = await this.list("projects");
    const wanted = this.settings.project;
    const [project, ...others] = wanted ? named(projects, wanted) : projects;
    if (project && others.length === 0) return project;
    throw new ActionNeededError(
      project ? "It is not clear which of Xentral's projects is meant." : `Xentral has no project "${wanted ?? ""}".`,
      `Set the link's project to one of: ${projects.map(labelOf).join(", ")}.`,
    );
  }

  /** Those of the link's project first, then those of all projects. */
  async methods(kind: MethodKind): Promise<Entry[]> {
    const { id } = await this.project();
    const methods = await this.list(kind);
    const isGeneral = ({ project }: Entry): boolean => !project || project.id === "0";
    return [...methods.filter(({ project }) => project?.id === id), ...methods.filter(isGeneral)];
  }

  async method(kind: MethodKind, wanted: string | undefined): Promise<Entry | undefined> {
    return wanted ? named(await this.methods(kind), wanted)[0] : undefined;
  }

  /** The ids of those whose stock counts. */
  async warehouseIds(): Promise<string[]> {
    if (this.settings.warehouses.length === 0) return [];
    const warehouses = await this.list("warehouses");
    return this.settings.warehouses.flatMap((wanted) => {
      const ids = named(warehouses, wanted).map(({ id }) => id);
      if (ids.length > 0) return ids;
      throw new ActionNeededError(
        `Xentral has no warehouse "${wanted}".`,
        `Choose the link's warehouses from: ${warehouses.map(labelOf).join(", ")}.`,
      );
    });
  }

  /** Looks these numbers up. The result gives the products with one: none, one, or several that are alike. */
  async products(numbers: string[]): Promise<(number: string) => Product[]> {
    const { id } = await this.project();
    const found = new Map<string, Product>();
    for (const batch of inBatches([...new Set(numbers)], NUMBERS_PER_REQUEST)) {
      for await (const product of this.api.each("v2/products", productSchema, { filter: [["number", "in", batch]] })) {
        if (!product.isDeleted) found.set(product.id, product);
      }
    }
    return (number) => {
      const alike = [...found.values()].filter((product) => product.number.toLowerCase() === number.toLowerCase());
      const own = alike.filter(({ project }) => project?.id === id);
      return own.length > 0 ? own : alike;
    };
  }
}

/** A key wins over a name, and a name over an id. */
export function named(entries: Entry[], wanted: string): Entry[] {
  const matches = (["type", "keyName", "designation", "name", "id"] as const).map((field) =>
    entries.filter((entry) => entry[field].toLowerCase() === wanted.toLowerCase()),
  );
  return matches.find((found) => found.length > 0) ?? [];
}
