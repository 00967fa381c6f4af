import { randomBytes } from "node:crypto";
import { z } from "zod";
import { describeIssues } from "../commerce/text.js";
import { ActionNeededError, type ShopConnection, type ShopDriver } from "../shops/contract.js";
import { listFulfillers } from "../store/fulfiller-rows.js";
import { forgetLinkJobs } from "../store/link-job-rows.js";
import { deleteLinkProducts } from "../store/link-product-rows.js";
import { countUnfinishedOrders } from "../store/order-reports.js";
import { forgetChecks } from "../store/order-rows.js";
import { countMessages, reviveMessages } from "../store/outbox-rows.js";
import type { SecretBox } from "../store/secret-box.js";
import {
  clearReadFailure,
  deleteShop,
  insertShop,
  listShops,
  type ShopRow,
  shopFinder,
  updateShop,
} from "../store/shop-rows.js";
import { driverContext, type Outside } from "./driver-services.js";
import { parseInput, RequestError } from "./errors.js";
import { changedLink, linkSettingsSchema, stockBasis } from "./link-settings.js";
import { parseChanged } from "./setting-values.js";
import type { Shop, SyncContext } from "./shop.js";
import { shopOptionsSchema } from "./shop-options.js";
import { refuseWhileImportIsInDoubt } from "./unlinking.js";

export const slugSchema = z
  .string()
  .regex(/^[a-z0-9][a-z0-9_-]{0,62}$/, "may hold lower-case letters, digits, - and _");
const fields = z.record(z.string(), z.unknown());

export const shopChangesSchema = z.strictObject({
  settings: fields.optional(),
  options: fields.optional(),
  xentral: fields.nullish().describe("The link to Xentral's REST API. null removes it."),
  importKey: z
    .string()
    .refine((key) => Buffer.byteLength(key) === 32, "must be exactly 32 bytes long, as the ERP demands")
    .optional(),
  importToken: z.string().min(1).max(255).optional(),
});
export const newShopSchema = shopChangesSchema.extend({ slug: slugSchema, driver: z.string() });
const sealedSchema = z.object({
  settings: fields,
  importKey: z.string(),
  importToken: z.string(),
  xentral: linkSettingsSchema.optional(),
});

export function newImportCredentials(): Pick<Shop, "importKey" | "importToken"> {
  // The token is several cipher blocks long, because the ERP's faulty cipher is weak on a single one.
  return { importKey: randomBytes(24).toString("base64url"), importToken: randomBytes(24).toString("hex") };
}

export function driverNamed<Driver extends { id: string }>(drivers: readonly Driver[], id: string): Driver {
  const driver = drivers.find((candidate) => candidate.id === id);
  if (driver) return driver;
  const known = drivers.map((candidate) => candidate.id).join(", ");
  throw new RequestError("invalid", `There is no driver "${id}". Choose one of: ${known}.`);
}

/** Adds, edits and opens shops. */
export class ShopRegistry {
  readonly #opened = new Map<string, Shop>();
  readonly #findRow: (slug: string) => Promise<ShopRow | undefined>;

  constructor(
    private readonly context: SyncContext,
    private readonly secrets: SecretBox,
    readonly drivers: readonly ShopDriver[],
    private readonly outside: Outside,
  ) {
    this.#findRow = shopFinder(context.db);
  }

  async find(slug: string): Promise<Shop | undefined> {
    const row = slugSchema.safeParse(slug).success ? await this.#findRow(slug) : undefined;
    return row && this.#open(row);
  }

  async get(slug: string): Promise<Shop> {
    const shop = await this.find(slug);
    if (!shop) throw new RequestError("not-found", `There is no shop "${slug}".`);
    return shop;
  }

  async list(): Promise<Shop[]> {
    return (await listShops(this.context.db)).map((row) => this.#open(row));
  }

  async add(input: unknown): Promise<Shop> {
    const { slug, driver, settings, options, xentral, importKey, importToken } = parseInput(newShopSchema, input);
    const generated = newImportCredentials();
    const row = await insertShop(this.context.db, {
      slug,
      driver,
      sealed: this.secrets.seal({
        settings: parseChanged(this.driver(driver).settings, {}, settings, "settings"),
        importKey: importKey ?? generated.importKey,
        importToken: importToken ?? generated.importToken,
        xentral: changedLink(undefined, xentral),
      }),
      options: parseChanged(shopOptionsSchema, {}, options, "options"),
      createdAt: this.context.clock(),
    });
    if (!row) throw new RequestError("conflict", `There is a shop "${slug}" already.`);
    return this.#open(row);
  }

  /** Changes only the given fields. */
  edit(shop: Shop, input: unknown): Promise<Shop> {
    const changes = parseInput(shopChangesSchema, input);
    const xentral = changedLink(shop.xentral, changes.xentral);
    const sealed = this.secrets.seal({
      settings: parseChanged(this.driver(shop.driver).settings, shop.settings, changes.settings, "settings"),
      importKey: changes.importKey ?? shop.importKey,
      importToken: changes.importToken ?? shop.importToken,
      xentral,
    });
    const options = parseChanged(shopOptionsSchema, shop.options, changes.options, "options");
    // Until the ERP calls with the new ones, it is not connected.
    const calls = (changes.importKey ?? changes.importToken) ? { lastCallAt: null, lastRefusedAt: null } : {};
    return this.context.db.transaction(async (tx) => {
      if (!xentral) await refuseWhileImportIsInDoubt({ ...this.context, db: tx }, shop);
      const row = await updateShop(tx, shop, {
        sealed,
        options,
        revision: shop.revision + 1,
        orderCursor: null,
        ...calls,
      });
      if (!row) throw new RequestError("conflict", "The shop was changed in the meantime. Try again.");
      // The edit may be the remedy for what was skipped or could not be delivered.
      await clearReadFailure(tx, shop.id);
      await forgetChecks(tx, shop.id);
      await forgetLinkJobs(tx, shop.id);
      if (stockBasis(xentral) !== stockBasis(shop.xentral)) await deleteLinkProducts(tx, shop.id);
      await reviveMessages(tx, { shopId: shop.id }, this.context.clock());
      return this.#toShop(row);
    });
  }

  /** Deletes the shop with its ledger. Unless forced, it refuses while that would lose something. */
  async remove(shop: Shop, { force }: { force: boolean }): Promise<void> {
    const { db } = this.context;
    const { waiting, setAside } = await countUnfinishedOrders(db, shop.id);
    const { pending, failed, paused } = await countMessages(db, { shopId: shop.id });
    const entries = pending + failed + paused;
    if (!force && waiting + setAside + entries > 0) {
      const unfinished = `${waiting + setAside} orders that are not in the ERP and ${entries} outbox entries`;
      throw new RequestError("conflict", `The shop has ${unfinished}. Force the removal to discard them.`);
    }
    const user = force ? undefined : (await listFulfillers(db)).find(({ shopId }) => shopId === shop.id);
    if (user)
      throw new RequestError(
        "conflict",
        `The fulfiller ${user.slug} uses this shop's link. Give it another shop first.`,
      );
    await deleteShop(db, shop.id);
    this.#opened.delete(shop.slug);
  }

  driver(id: string): ShopDriver {
    return driverNamed(this.drivers, id);
  }

  #open(row: ShopRow): Shop {
    const opened = this.#opened.get(row.slug);
    if (opened?.id === row.id && opened.revision === row.revision) return opened;
    const shop = this.#toShop(row);
    this.#opened.set(row.slug, shop);
    return shop;
  }

  #toShop({ id, slug, driver, revision, sealed, options }: ShopRow): Shop {
    let connection: ShopConnection | undefined;
    const shop: Shop = {
      id,
      slug,
      driver,
      revision,
      ...sealedSchema.parse(this.secrets.open(sealed)),
      options: shopOptionsSchema.parse(options),
      connection: () => {
        connection ??= this.#connect(shop);
        return connection;
      },
    };
    return shop;
  }

  #connect(shop: Shop): ShopConnection {
    const driver = this.driver(shop.driver);
    const parsed = driver.settings.safeParse(shop.settings);
    if (!parsed.success) {
      throw new ActionNeededError(
        `The shop's settings are invalid: ${describeIssues(parsed.error)}.`,
        "Edit the shop.",
      );
    }
    return driver.connect(parsed.data, driverContext(this.context, this.outside, shop));
  }
}
