import { z } from "zod";
import { MINUTE, shift } from "../../../commerce/time.js";
import type { AdminApi } from "../api/admin-api.js";
import { ascending, type Criteria, equals } from "../api/criteria.js";
import { amountSchema, idSchema, namedSchema } from "../api/values.js";
import { servesChannel } from "../settings.js";

/** The same in every shop, whichever currency it is. */
export const DEFAULT_CURRENCY_ID = "b7d2554b0ce847cd82f3ac9bd1c0dfca";
const STOREFRONT_TYPE_ID = "8a243080f92e4c719546314b577cf82b";

const taxSchema = z.object({ id: idSchema, taxRate: amountSchema });
const currencySchema = z.object({ id: idSchema, isoCode: z.string() });
const channelSchema = namedSchema.extend({ typeId: idSchema, navigationCategoryId: idSchema });
const categorySchema = namedSchema.extend({ parentId: idSchema.nullish() });
const customFieldSchema = z.object({ name: z.string(), type: z.string() });

export type Tax = z.output<typeof taxSchema>;
export type Named = z.output<typeof namedSchema>;
export type CategoryNode = z.output<typeof categorySchema>;

/** The shop's lists that products refer to. Each is read when it is first needed, and kept as long as this object. */
export class ShopSetup {
  readonly #lists = new Map<string, Promise<unknown[]>>();

  constructor(private readonly api: AdminApi) {}

  taxes(): Promise<Tax[]> {
    return this.#list("tax", taxSchema, { sort: ascending("position") });
  }

  currencies(): Promise<z.output<typeof currencySchema>[]> {
    return this.#list("currency", currencySchema);
  }

  /** Those that get new products: the chosen ones, or else every storefront. The oldest comes first. */
  async salesChannels(): Promise<z.output<typeof channelSchema>[]> {
    const { settings } = this.api;
    const all = await this.#list("sales_channel", channelSchema, { sort: ascending("createdAt") });
    if (settings.salesChannels.length > 0) return all.filter((channel) => servesChannel(settings, channel));
    const storefronts = all.filter(({ typeId }) => typeId === STOREFRONT_TYPE_ID);
    return storefronts.length > 0 ? storefronts : all;
  }

  categories(): Promise<CategoryNode[]> {
    return this.#list("category", categorySchema);
  }

  customFields(): Promise<z.output<typeof customFieldSchema>[]> {
    return this.#list("custom_field", customFieldSchema);
  }

  named(entity: string, where: Record<string, string> = {}): Promise<Named[]> {
    return this.#list(entity, namedSchema, { filter: Object.entries(where).map((entry) => equals(...entry)) });
  }

  #list<Schema extends z.ZodObject>(entity: string, schema: Schema, criteria?: Criteria): Promise<z.output<Schema>[]> {
    const key = JSON.stringify([entity, criteria]);
    const list =
      this.#lists.get(key) ??
      this.api
        .all(entity, { ...criteria, includes: { [entity]: Object.keys(schema.shape) } }, schema)
        .catch((error) => {
          this.#lists.delete(key);
          throw error;
        });
    this.#lists.set(key, list);
    // An entity is always read with the same schema.
    return list as Promise<z.output<Schema>[]>;
  }
}

/** The article import asks for one product at a time, and is not to read every category for each. */
export function rememberSetup(api: AdminApi): () => ShopSetup {
  let kept: { setup: ShopSetup; until: Date } | undefined;
  return () => {
    const now = api.context.clock();
    if (!kept || now > kept.until) kept = { setup: new ShopSetup(api), until: shift(now, MINUTE) };
    return kept.setup;
  };
}
