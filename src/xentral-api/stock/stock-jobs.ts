import { MINUTE, shift } from "../../commerce/time.js";
import { isRefusal } from "../../shops/errors.js";
import {
  type LinkProductRow,
  noteStockRead,
  productsReadBefore,
  sharesSku,
  wantedProducts,
} from "../../store/link-product-rows.js";
import { recordStock } from "../../sync/stock-intake.js";
import { forEachDespiteFaults } from "../each-despite-faults.js";
import type { Job, Link } from "../link.js";
import { readFigure, type ShopFigure } from "./figures.js";
import { syncsStock } from "./products-job.js";

const PRODUCTS_PER_STEP = 10;

/** The products that a webhook, an order or the list has pointed to. */
export const changedStockJob = stockJob(0.25, ({ sync, shop }) => wantedProducts(sync.db, shop.id, PRODUCTS_PER_STEP));

/** All products in turn. Each has the time of its last read, so the sweep goes on where it was after a restart. */
export const sweepJob = stockJob(0.5, ({ sync, shop, settings }) =>
  productsReadBefore(sync.db, shop.id, shift(sync.clock(), -settings.sweepMinutes * MINUTE), PRODUCTS_PER_STEP),
);

function stockJob(reserve: number, next: (link: Link) => Promise<LinkProductRow[]>): Job {
  return {
    reserve,
    async step(link) {
      const products = syncsStock(link) ? await next(link) : [];
      if (products.length === 0) return undefined;
      await forEachDespiteFaults(products, async (product) => {
        if (link.pacer.waitMs(reserve) === 0) await refresh(link, product);
      });
      return { pauseMs: 0 };
    },
  };
}

/** Projects can share a number. Nothing is returned for a product that the shop's orders would not take. */
async function figureOf(link: Link, product: LinkProductRow): Promise<ShopFigure | undefined> {
  const { sku, productId } = product;
  if (await sharesSku(link.sync.db, product)) {
    const taken = (await link.directory.products([sku]))(sku);
    if (!taken.some(({ id }) => id === productId)) return undefined;
  }
  return readFigure(link, productId);
}

async function refresh(link: Link, product: LinkProductRow): Promise<void> {
  const { sync, shop } = link;
  const figure = await figureOf(link, product).catch(async (error: unknown) => {
    if (isRefusal(error, 404)) return undefined;
    await noteStockRead(sync.db, product, sync.clock());
    throw error;
  });
  // An unchanged figure would undo the shop's own deduction for an order that Xentral has yet to reserve.
  if (figure && (figure.quantity !== product.quantity || (figure.isPseudo && product.wantedAt))) {
    await recordStock(sync, shop, [
      { sku: product.sku, foreignNumbers: [], quantity: figure.quantity, viaParent: false },
    ]);
  }
  await noteStockRead(sync.db, product, sync.clock(), figure?.quantity ?? null);
}
