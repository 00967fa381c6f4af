import assert from "node:assert/strict";
import { decimal } from "../commerce/money.js";
import { BOOK, MUG } from "./samples.js";
import type { ShopOrderView } from "./shop-under-test.js";
import type { Case, Stage } from "./stage.js";

/** Makes a report twice, with each answer of the shop lost once. */
async function reportTwice(stage: Stage, report: (reference: string) => Promise<void>): Promise<ShopOrderView> {
  const { reference, number } = await stage.imported();
  stage.network.losesAnswers = true;
  for (let time = 0; time < 2; time++) {
    await report(reference);
    assert.deepEqual(await stage.deliver(), []);
  }
  return stage.hook("viewOrder")(number);
}

export const writeCases = {
  async "an acknowledgement arrives although answers are lost"(stage) {
    stage.method("acknowledge");
    assert.equal((await reportTwice(stage, async () => {})).acknowledged, true);
  },

  async "an acknowledgement does not revive a cancelled order"(stage) {
    stage.method("acknowledge");
    const { number } = await stage.imported();
    await stage.hook("cancelOrder")(number);
    await stage.deliver();
    assert.equal((await stage.hook("viewOrder")(number)).cancelled, true);
  },

  async "a shipment arrives once although answers are lost, and a later parcel joins it"(stage) {
    stage.method("ship");
    const parcels = ["PARCEL-1", "PARCEL-2"];
    let count = 0;
    const { shipped, trackingNumbers = [] } = await reportTwice(stage, (reference) =>
      stage.erp.ship(reference, parcels.slice(0, ++count)),
    );
    assert.deepEqual([shipped, trackingNumbers.toSorted()], [true, parcels]);
  },

  async "a shipment for an unknown order fails alone"(stage) {
    stage.method("ship");
    const { reference, number } = await stage.imported();
    for (const id of ["999999999", reference]) await stage.erp.ship(id, []);
    assert.deepEqual(
      (await stage.deliver()).map(({ key }) => key.split("/")[0]),
      ["999999999"],
    );
    assert.equal((await stage.hook("viewOrder")(number)).shipped, true);
  },

  async "a cancellation arrives although answers are lost"(stage) {
    stage.method("cancel");
    assert.equal((await reportTwice(stage, (reference) => stage.erp.cancel(reference))).cancelled, true);
  },

  async "a payment arrives although answers are lost"(stage) {
    stage.method("markPaid");
    assert.equal((await reportTwice(stage, (reference) => stage.erp.markPaid(reference))).paid, true);
  },

  async "stock is set although answers are lost, and an unknown SKU fails alone"(stage) {
    stage.method("updateStock");
    for (const product of [MUG, BOOK]) await stage.hook("addProduct")(product);
    stage.network.losesAnswers = true;
    const figures = { [MUG.sku]: 7, "MUG-": 3, [BOOK.sku]: 0 };
    for (const [sku, quantity] of Object.entries(figures)) await stage.erp.sendStock(sku, quantity);
    assert.deepEqual(
      (await stage.deliver()).map(({ key, unknownSku }) => ({ key, unknownSku })),
      [{ key: "MUG-", unknownSku: true }],
    );
    const stockOf = async (sku: string): Promise<unknown[]> =>
      (await stage.hook("viewProducts")(sku)).map(({ stock }) => stock);
    assert.deepEqual([await stockOf(MUG.sku), await stockOf("MUG-"), await stockOf(BOOK.sku)], [[7], [], [0]]);
  },

  async "an article is created once although answers are lost, and then updated"(stage) {
    stage.method("sendArticles");
    stage.network.losesAnswers = true;
    for (const article of [MUG, { ...MUG, name: "Big mug", netPrice: "20.00" }]) {
      await stage.erp.export(article);
      assert.deepEqual(await stage.deliver(), []);
    }
    const products = await stage.hook("viewProducts")(MUG.sku);
    assert.deepEqual(
      products.map(({ name, grossPrice = 0, stock }) => [name, decimal(grossPrice).toFixed(2), stock]),
      [["Big mug", "23.80", MUG.stock]],
    );
  },

  async "a product can be imported"(stage) {
    const [listProducts, readProduct] = [stage.method("listProducts"), stage.method("readProduct")];
    await stage.hook("addProduct")(BOOK);
    assert((await listProducts()).includes(BOOK.sku));
    const { sku, name, price } = (await readProduct({ sku: BOOK.sku, foreignNumbers: [] })) ?? {};
    assert.deepEqual(
      [sku, name?.de ?? name?.en, decimal(price?.net ?? 0).toFixed(2)],
      [BOOK.sku, BOOK.name, BOOK.netPrice],
    );
    assert.equal(await readProduct({ sku: "BOOK-", foreignNumbers: [] }), undefined);
  },
} satisfies Record<string, Case>;
