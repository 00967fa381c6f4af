import { z } from "zod";
import { MINUTE, shift } from "../commerce/time.js";
import type { FulfillerConnection, FulfillerContext, FulfillerDriver } from "../fulfillers/contract.js";
import { ActionNeededError } from "../shops/errors.js";
import { bequeathDeliveries, countDeliveries } from "../store/delivery-rows.js";
import * as rows from "../store/fulfiller-rows.js";
import { countMessages, reviveMessages } from "../store/outbox-rows.js";
import { FULFILLER_JOBS } from "../store/schema.js";
import type { SecretBox } from "../store/secret-box.js";
import { parseInput, RequestError } from "../sync/errors.js";
import { parseChanged } from "../sync/setting-values.js";
import type { Shop, SyncContext } from "../sync/shop.js";
import { shopOptionsSchema } from "../sync/shop-options.js";
import { driverNamed, type ShopRegistry, shopChangesSchema, slugSchema } from "../sync/shop-registry.js";
import { packedProducts } from "../xentral-api/fulfillment/packed-products.js";
import type { Links } from "../xentral-api/links.js";
import {
  type Fulfiller,
  type FulfillerOptions,
  fulfillerOptionsSchema,
  instanceOf,
  takesDeliveries,
} from "./fulfiller.js";

export const fulfillerChangesSchema = shopChangesSchema.pick({ settings: true, options: true });
export const newFulfillerSchema = fulfillerChangesSchema.extend({ slug: slugSchema, driver: z.string() });

export interface RegistryServices extends Pick<FulfillerContext, "http" | "filesRoot"> {
  sync: SyncContext;
  secrets: SecretBox;
  shops: ShopRegistry;
  links: Links;
}

/** Adds, edits and opens fulfillers. */
export class FulfillerRegistry {
  /** A connection keeps its token until the fulfiller is edited. */
  readonly #connections = new Map<number, { key: string; connection: FulfillerConnection }>();

  constructor(
    private readonly services: RegistryServices,
    readonly drivers: readonly FulfillerDriver[],
  ) {}

  async list(): Promise<Fulfiller[]> {
    return (await rows.listFulfillers(this.services.sync.db)).map((row) => this.#open(row));
  }

  async find(slug: string): Promise<Fulfiller | undefined> {
    const [row] = slugSchema.safeParse(slug).success ? await rows.listFulfillers(this.services.sync.db, slug) : [];
    return row && this.#open(row);
  }

  async get(slug: string): Promise<Fulfiller> {
    const fulfiller = await this.find(slug);
    if (!fulfiller) throw new RequestError("not-found", `There is no fulfiller "${slug}".`);
    return fulfiller;
  }

  driver(id: string): FulfillerDriver {
    return driverNamed(this.drivers, id);
  }

  async add(input: unknown): Promise<Fulfiller> {
    const { db, clock } = this.services.sync;
    const { slug, driver, ...changes } = parseInput(newFulfillerSchema, input);
    const columns = await this.#columns({ slug, driver, settings: {}, options: {} }, changes);
    const isAdded = await rows.insertFulfiller(db, { slug, driver, ...columns, since: clock() });
    if (!isAdded) throw new RequestError("conflict", `There is a fulfiller "${slug}" already.`);
    return this.get(slug);
  }

  /** Changes only the given fields. */
  async edit(fulfiller: Fulfiller, input: unknown): Promise<Fulfiller> {
    const { db, clock } = this.services.sync;
    const columns = await this.#columns(fulfiller, parseInput(fulfillerChangesSchema, input));
    const choiceOf = ({ projects, shippingMethods }: Omit<FulfillerOptions, "shop">): string =>
      JSON.stringify([projects, shippingMethods]);
    const [look] = await rows.listFulfillerJobs(db, fulfiller.id);
    // Older notes under a new rule may have been packed elsewhere. Those under the old one were found by its last look.
    const lastLook = takesDeliveries(fulfiller.options) ? shift(look?.doneAt ?? fulfiller.since, -MINUTE) : clock();
    const [before] = await rows.listFulfillers(db, fulfiller.slug);
    const isSameChoice = choiceOf(columns.options) === choiceOf(fulfiller.options) && columns.shopId === before?.shopId;
    const since = isSameChoice || lastLook < fulfiller.since ? fulfiller.since : lastLook;
    await db.transaction(async (tx) => {
      if (!(await rows.reviseFulfiller(tx, fulfiller, { ...columns, since }))) {
        throw new RequestError("conflict", "The fulfiller was changed in the meantime. Try again.");
      }
      for (const name of FULFILLER_JOBS)
        await rows.saveFulfillerJob(tx, {
          fulfillerId: fulfiller.id,
          name,
          dueAt: clock(),
          error: null,
          failingSince: null,
        });
      await reviveMessages(tx, { fulfillerId: fulfiller.id }, clock());
    });
    return this.get(fulfiller.slug);
  }

  /** Unless forced, it refuses while that would lose something. */
  async remove({ id, slug }: Fulfiller, { force }: { force: boolean }): Promise<void> {
    const { db, clock } = this.services.sync;
    const counts = await countDeliveries(db, id);
    const { pending, failed } = await countMessages(db, { fulfillerId: id, kinds: ["tracking"] });
    const unfinished = counts.waiting + counts["handed-over"] + counts.held + counts.refused + pending + failed;
    if (!force && unfinished > 0) {
      throw new RequestError(
        "conflict",
        `The fulfiller has ${unfinished} unfinished deliveries. Force the removal to forget them.`,
      );
    }
    // A note that nobody remembers would go to the next fulfiller whose rule fits.
    const others = (await this.list()).filter((other) => other.id !== id && takesDeliveries(other.options));
    const heirs = await Promise.all(others.map(async (other) => [other.id, await instanceOf(other)] as const));
    const closing = { reason: `It belonged to the fulfiller ${slug}, which was removed.`, updatedAt: clock() };
    await db.transaction(async (tx) => {
      for (const [fulfillerId, instance] of heirs)
        if (instance) await bequeathDeliveries(tx, { fulfillerId: id, instance }, { ...closing, fulfillerId });
      await rows.deleteFulfiller(tx, id);
    });
    this.#connections.delete(id);
  }

  async #columns(
    present: Pick<Fulfiller, "slug" | "driver" | "settings"> & { options: Partial<FulfillerOptions> },
    changes: z.output<typeof fulfillerChangesSchema>,
  ): Promise<{ sealed: string; options: Omit<FulfillerOptions, "shop">; shopId: number | null }> {
    const driver = this.driver(present.driver);
    const settings = parseChanged(driver.settings, present.settings, changes.settings, "settings");
    const { shop: slug, ...options } = parseChanged(
      fulfillerOptionsSchema,
      present.options,
      changes.options,
      "options",
    );
    const refuse = (field: string, problem: string): never => {
      throw new RequestError("invalid", `options.${field}: ${problem}`, new Map([[`options.${field}`, problem]]));
    };
    const shop = slug === undefined ? undefined : await this.services.shops.find(slug);
    if ((slug !== undefined || takesDeliveries(options)) && !shop?.xentral)
      refuse("shop", "must name a shop that is linked to Xentral's REST API");
    if (takesDeliveries(options) && !driver.connect(settings, this.#context(0, present.slug, shop)).handOver) {
      refuse(
        options.projects.length > 0 ? "projects" : "shippingMethods",
        "must be empty, as this kind of fulfiller takes no delivery notes",
      );
    }
    return { sealed: this.services.secrets.seal(settings), options, shopId: shop?.id ?? null };
  }

  #open({ sealed, options, shop: shopSlug, shopId: _shopId, ...row }: rows.FulfillerRow): Fulfiller {
    const { secrets, shops } = this.services;
    const settings = z.record(z.string(), z.unknown()).parse(secrets.open(sealed));
    const shop = async (): Promise<Shop | undefined> => (shopSlug ? shops.find(shopSlug) : undefined);
    return {
      ...row,
      settings,
      options: fulfillerOptionsSchema.parse({ ...options, shop: shopSlug ?? undefined }),
      link: async () => this.services.links.of(linked(await shop())),
      connection: async () => {
        const [driver, linkedShop] = [this.driver(row.driver), await shop()];
        const key = [row.revision, linkedShop?.id, linkedShop?.revision].join();
        const kept = this.#connections.get(row.id);
        if (kept?.key === key) return kept.connection;
        const connection = driver.connect(
          parseInput(driver.settings, settings, "settings"),
          this.#context(row.id, row.slug, linkedShop),
        );
        this.#connections.set(row.id, { key, connection });
        return connection;
      },
    };
  }

  #context(fulfillerId: number, slug: string, shop: Shop | undefined): FulfillerContext {
    const { sync, links, http, filesRoot } = this.services;
    const { db, clock, log } = sync;
    return {
      ...{ slug, clock, filesRoot, http, log: log.child({ fulfiller: slug }) },
      timeZone: (shop?.options ?? shopOptionsSchema.parse({})).timeZone,
      products: async (skus) => packedProducts(links.of(linked(shop)), skus),
      store: {
        get: (key) => rows.getFulfillerValue(db, fulfillerId, key, clock()),
        set: (key, value, options) =>
          rows.setFulfillerValue(db, {
            fulfillerId,
            key,
            value,
            expiresAt: options ? shift(clock(), options.keepForMs) : null,
          }),
      },
    };
  }
}

function linked(shop: Shop | undefined): Shop {
  if (shop?.xentral) return shop;
  throw new ActionNeededError("The fulfiller has no link to Xentral.", "Set its option shop to a shop that has one.");
}
