import assert from "node:assert/strict";
import { ActionNeededError, TryAgainError, translateHttpError } from "../shops/contract.js";
import { explain, isExplained } from "../sync/errors.js";
import { fieldsOf, type Values } from "../sync/setting-fields.js";
import type { Outage } from "./network.js";
import type { Case, Stage } from "./stage.js";

const OUTAGES: readonly Outage[] = ["no answer", 429, 500, 200];

function assertNoSecret({ driver, logs }: Stage, settings: Values, message: string): void {
  const { properties = {} } = fieldsOf(driver.settings);
  for (const [name, value] of Object.entries(settings).filter(([name]) => properties[name]?.secret)) {
    assert(![message, ...logs].join().includes(String(value)), `The secret ${name} is in a message or in the log.`);
  }
}

async function failureOf(work: () => Promise<unknown>, complaint: string): Promise<unknown> {
  const failure = await work().then(
    () => undefined,
    (error: unknown) => ({ error: translateHttpError(error) }),
  );
  assert(failure, complaint);
  return failure.error;
}

export const connectionCases = {
  async "settings are described, stable and keep keys secret"({ driver, shop }) {
    assert.deepEqual(JSON.parse(JSON.stringify(driver.settings.parse(shop.settings))), shop.settings);
    for (const [name, field] of Object.entries(fieldsOf(driver.settings).properties ?? {})) {
      assert(field.description, `The setting ${name} needs a .describe(), which is its help in the form.`);
      assert(
        field.secret !== undefined || !/(key|password|secret|token)$/i.test(name),
        `The setting ${name} needs .meta({ secret: true }), or false if it is public.`,
      );
    }
  },

  async "the check passes"({ shop }) {
    assert((await shop.connection().check()).every((warning) => typeof warning === "string"));
  },

  async "a wrong key is named as something to mend"(stage) {
    const settings = stage.hook("wrongSettings");
    const shop = await stage.gateway.shops.edit(stage.shop, { settings });
    const error = await failureOf(() => shop.connection().check(), "The check passed with a wrong key.");
    assert(error instanceof ActionNeededError, `Expected an ActionNeededError, but got ${error}.`);
    assertNoSecret(stage, settings, explain(error));
  },

  async "an outage is an error, never an empty list or a cancellation"(stage) {
    const { number } = await stage.place();
    const { network, shop, erp } = stage;
    const ids: string[] = [];
    const list = async (): Promise<void> => {
      for await (const { orders } of shop.connection().listOrders({})) ids.push(...orders.map(({ id }) => id));
    };
    await list();
    assert(network.requests > 0, "The driver made no request through context.http.");
    for (const outage of OUTAGES) {
      network.outage = outage;
      for (const read of [list, () => shop.connection().readOrders(ids)]) {
        const error = await failureOf(read, `A read succeeded although the shop's answer was: ${outage}.`);
        assert(
          outage === 200 ? isExplained(error) : error instanceof TryAgainError,
          `After "${outage}" the driver threw ${error}.`,
        );
        assertNoSecret(stage, shop.settings, explain(error));
      }
    }
    network.outage = undefined;
    assert((await erp.importAll()).some((cart) => cart.number === number));
  },
} satisfies Record<string, Case>;
