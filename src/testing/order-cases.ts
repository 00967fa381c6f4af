import assert from "node:assert/strict";
import { decimal } from "../commerce/money.js";
import type { FetchedCart } from "../importer/scripted-erp.js";
import { BOOK, MUG } from "./samples.js";
import type { Case } from "./stage.js";

/** More than a driver gets in one call, and than most shops list on one page. */
const MANY = 120;

const numbersOf = (carts: { number: string }[]): string[] => carts.map(({ number }) => number).sort();

export const orderCases = {
  async "an order is offered until it is acknowledged, and never again"(stage) {
    const { erp } = stage;
    if (stage.fake.placeOrder) await stage.place();
    const offered = numbersOf(await erp.fetch());
    assert(offered.length > 0, "No order was offered.");
    assert.deepEqual(numbersOf(await erp.importAll()), offered);
    assert.deepEqual(await erp.fetch(), []);
    assert.deepEqual(await stage.deliver(), []);
    assert.deepEqual(await erp.fetch(), []);
  },

  async "an order with two tax rates and shipping arrives to the cent"(stage) {
    const { number, total } = await stage.place();
    const cart = (await stage.erp.fetch()).find((candidate) => candidate.number === number);
    assert(cart, `Order ${number} was not offered. The log: ${stage.logs.join("")}`);
    assert.deepEqual([cart.total, cart.currency, cart.held, cart.notes], [decimal(total).toFixed(2), "EUR", false, []]);
    const figures = ({ article, quantity, unitNet, taxRate }: FetchedCart["lines"][number]): string =>
      `${quantity} x ${article} at ${decimal(unitNet).toFixed(2)} + ${taxRate} %`;
    const goods = cart.lines.filter(({ article }) => article !== stage.shop.options.shippingArticle);
    assert.deepEqual(goods.map(figures), [`2 x ${MUG.sku} at 10.00 + 19 %`, `1 x ${BOOK.sku} at 20.00 + 7 %`]);
    assert.deepEqual([cart.paymentType, cart.paid], ["vorkasse", false]);
  },

  async "a buyer's name stays text"(stage) {
    // With the look-alikes that keep it harmless in the ERP.
    assert.equal((await stage.imported(`O'Größe & "Söhne"`)).buyer, "Erika O’Größe & ”Söhne”");
  },

  async "many orders all arrive, once each"(stage) {
    const placed: { number: string }[] = [];
    for (let index = 0; index < MANY; index++) placed.push(await stage.place(`Buyer ${index}`));
    assert.deepEqual(numbersOf(await stage.erp.importAll()), numbersOf(placed));
  },

  async "an order that is cancelled before the import is not offered"(stage) {
    const [cancelled, open] = [await stage.place("First"), await stage.place("Second")];
    await stage.erp.fetch();
    await stage.hook("cancelOrder")(cancelled.number);
    assert.deepEqual(numbersOf(await stage.erp.importAll()), [open.number]);
  },

  async "one bad order does not block the rest"(stage) {
    const [bad, good] = [await stage.place("First"), await stage.place("Second")];
    await stage.hook("breakOrder")(bad.number);
    assert.deepEqual(numbersOf(await stage.erp.importAll()), [good.number]);
    assert(
      stage.logs.some((line) => line.includes('"state":"set-aside"')),
      "The bad order vanished instead of being set aside.",
    );
  },

  async "an order that the shop does not have is not open"({ shop }) {
    const ids = ["999999999", "no/such order"];
    const readings = await shop.connection().readOrders(ids);
    assert.deepEqual(
      readings.map(({ id }) => id),
      ids,
    );
    for (const { state } of readings) assert(state === "cancelled" || state === "closed", `Its state is "${state}".`);
  },

  async "an imported order is found by its number"(stage) {
    const findOrders = stage.method("findOrders");
    const { number } = await stage.imported();
    await stage.deliver();
    assert.equal((await findOrders({ by: "exact-number", number }, 1)).ids.length, 1);
    assert.deepEqual((await findOrders({ by: "exact-number", number: `${number}0` }, 1)).ids, []);
    assert.deepEqual(numbersOf(await stage.erp.fetchByNumber(number)), [number]);
  },
} satisfies Record<string, Case>;
