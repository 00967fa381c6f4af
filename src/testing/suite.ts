import { MINUTE } from "../commerce/time.js";
import type { ShopDriver } from "../shops/contract.js";
import type { Database } from "../store/database.js";
import { openMemoryDatabase } from "../store/embedded-database.js";
import { connectionCases } from "./connection-cases.js";
import { orderCases } from "./order-cases.js";
import type { ShopUnderTest } from "./shop-under-test.js";
import { NotApplicable, Stage } from "./stage.js";
import { writeCases } from "./write-cases.js";

const CASES = { ...connectionCases, ...orderCases, ...writeCases };

/** What the contract suite needs to test a driver. */
export interface ContractOptions {
  driver: ShopDriver;
  /** Starts an empty shop. It is called once for each case. */
  start(): ShopUnderTest | Promise<ShopUnderTest>;
  /** By its name, the reason for each case that does not apply. One about a method that the driver lacks is skipped by itself. */
  skip?: Record<string, string>;
}

type TestFunction = (
  name: string,
  options: { timeout: number },
  run: (context: { skip(reason: string): void }) => Promise<void>,
) => unknown;

/**
 * Declares the cases that every driver must pass. Each runs a real gateway, on a database in memory, between a
 * scripted ERP and your shop. They must run one after the other.
 *
 * @param test The `test` of `node:test` or of Vitest.
 */
export function testShopDriver(test: TestFunction, { driver, start, skip = {} }: ContractOptions): void {
  const reasons = new Map(Object.entries(skip));
  for (const [name, reason] of reasons) {
    if (!Object.hasOwn(CASES, name) || !reason)
      throw new Error(`skip needs the name of a case and a reason, but has "${name}".`);
  }
  let database: Promise<Database> | undefined;
  for (const [name, play] of Object.entries(CASES)) {
    test(`${driver.id}: ${name}`, { timeout: 2 * MINUTE }, async (context) => {
      const reason = reasons.get(name);
      if (reason) return context.skip(reason);
      database ??= openMemoryDatabase();
      const fake = await start();
      try {
        await Stage.run(driver, await database, fake, play);
      } catch (error) {
        if (!(error instanceof NotApplicable)) throw error;
        context.skip(error.message);
      } finally {
        await fake.stop?.();
      }
    });
  }
}
