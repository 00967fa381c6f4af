import { randomBytes } from "node:crypto";
import { MINUTE } from "../commerce/time.js";
import { type Gateway, startGateway } from "../gateway.js";
import { erpCaller } from "../importer/erp-player.js";
import { type FetchedCart, ScriptedErp } from "../importer/scripted-erp.js";
import { readConfig } from "../runtime/config.js";
import { createLogger } from "../runtime/logger.js";
import type { ShopConnection, ShopDriver } from "../shops/contract.js";
import type { Database } from "../store/database.js";
import { listMessages, type OutboxRow } from "../store/outbox-rows.js";
import type { Shop } from "../sync/shop.js";
import { Network } from "./network.js";
import { BOOK, MUG, sampleOrder } from "./samples.js";
import type { ShopUnderTest } from "./shop-under-test.js";

const DELIVERY_ROUNDS = 12;

export type Case = (stage: Stage) => Promise<void>;

/** The case is about something that this driver does not claim to do. */
export class NotApplicable extends Error {}

/** A real gateway with one shop, between a scripted ERP and the shop under test. */
export class Stage {
  #stocked = false;

  private constructor(
    readonly driver: ShopDriver,
    readonly fake: ShopUnderTest,
    readonly gateway: Gateway,
    readonly shop: Shop,
    readonly erp: ScriptedErp,
    readonly network: Network,
    readonly logs: string[],
    private readonly time: { offset: number },
  ) {}

  static async run(driver: ShopDriver, db: Database, fake: ShopUnderTest, play: Case): Promise<void> {
    const [network, logs, time] = [new Network(), [] as string[], { offset: 0 }];
    const connect: ShopDriver["connect"] = (settings, context) =>
      driver.connect(settings, { ...context, http: network.around(context.http) });
    const gateway = await startGateway(readConfig({}), {
      role: "command",
      drivers: [{ ...driver, id: "under-test", connect }],
      storage: {
        db,
        adminToken: randomBytes(16).toString("hex"),
        secretKey: "the key of the contract suite's gateway",
        close: async () => {},
      },
      clock: () => new Date(Date.now() + time.offset),
      log: createLogger("info", { write: (line) => logs.push(line) }),
    });
    try {
      const shop = await gateway.shops.add({ slug: "contract", driver: "under-test", settings: fake.settings });
      const erp = new ScriptedErp(erpCaller(`${gateway.url}/importer/${shop.slug}/`, shop));
      await play(new Stage(driver, fake, gateway, shop, erp, network, logs, time));
    } finally {
      await gateway.worker.stop();
      for (const shop of await gateway.shops.list()) await gateway.shops.remove(shop, { force: true });
      await gateway.stop();
    }
  }

  /** A method of the driver. Without it, the case does not apply. */
  method<Name extends keyof ShopConnection>(name: Name): NonNullable<ShopConnection[Name]> {
    const method = this.shop.connection()[name];
    if (!method) throw new NotApplicable(`The driver has no ${name}.`);
    return Function.prototype.bind.call(method, this.shop.connection());
  }

  /** A part of the shop under test. Without it, the case fails. */
  hook<Name extends keyof ShopUnderTest>(name: Name): NonNullable<ShopUnderTest[Name]> {
    const hook: ShopUnderTest[Name] = this.fake[name];
    if (!hook) throw new Error(`This case needs ${name} of the shop under test. Add it, or give a reason in skip.`);
    return typeof hook === "function" ? Function.prototype.bind.call(hook, this.fake) : hook;
  }

  async place(lastName?: string): Promise<{ number: string; total: string }> {
    if (!this.#stocked) {
      this.#stocked = true;
      for (const product of [MUG, BOOK]) {
        if (this.fake.addProduct) await this.fake.addProduct(product);
        else if (this.shop.connection().sendArticles) await this.erp.export(product);
      }
    }
    const sample = sampleOrder(lastName);
    const { number, total = sample.total } = await this.hook("placeOrder")(sample, {
      shopUrl: `${this.gateway.url}/shops/${this.shop.slug}/`,
    });
    return { number, total };
  }

  /** A new order that the ERP has acknowledged. */
  async imported(lastName?: string): Promise<FetchedCart> {
    const { number } = await this.place(lastName);
    const cart = (await this.erp.importAll()).find((candidate) => candidate.number === number);
    if (!cart) throw new Error(`Order ${number} was placed, but not offered. The log: ${this.logs.join("")}`);
    return cart;
  }

  /** Lets time pass until the outbox has had its tries, and returns what is left in it. */
  async deliver(): Promise<Pick<OutboxRow, "kind" | "key" | "lastError" | "unknownSku">[]> {
    const { worker, sync } = this.gateway;
    for (let round = 1; ; round++) {
      this.time.offset += MINUTE;
      await worker.dispatch();
      await worker.idle();
      const left = await listMessages(sync.db, { shopId: this.shop.id }, { limit: 100 });
      if (round === DELIVERY_ROUNDS || left.every(({ state }) => state !== "pending")) {
        return left.map(({ kind, key, lastError, unknownSku }) => ({ kind, key, lastError, unknownSku }));
      }
    }
  }
}
