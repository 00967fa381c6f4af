import { beforeAll } from "vitest";
import { useGateway } from "../support/gateway.js";
import { FakeXentral, TOKEN } from "./fake/xentral.js";

export const IMPORT = "POST v1/salesOrders/actions/import";
export const STOCKS = "GET v1/products/*/stocks";

/** A gateway that Xentral could reach, with helpers for linked shops. */
export function useLinkedGateway() {
  const gateway = useGateway();
  beforeAll(async () => {
    gateway.environment.PUBLIC_URL = "https://gateway.example";
    await gateway.restart();
  });

  /** One round of the fulfillers, the link and the outbox. */
  async function round() {
    await gateway.gateway.dispatchWorker.dispatch();
    await gateway.gateway.dispatchWorker.idle();
    await gateway.gateway.linkWorker.dispatch();
    await gateway.gateway.linkWorker.idle();
    await gateway.deliver(0);
  }

  async function link(added, xentral, settings) {
    await added.admin("PATCH", "", { xentral: { url: xentral.url, token: TOKEN, ...settings } });
    const post = (request) => fetch(`${gateway.gateway.url}${new URL(xentral.webhooks[0].url).pathname}`, request);
    const notify = (name, fields) => post(xentral.event(name, fields));
    return { ...added, xentral, post, notify, status: async () => (await added.admin("GET")).body };
  }

  return Object.assign(gateway, {
    link,
    /** Works now, and then at each step until this much time has passed. */
    async pass(milliseconds = 3000, stepMs = Math.max(milliseconds / 6, 3000)) {
      await round();
      for (const until = gateway.clock().getTime() + milliseconds; gateway.clock() < until; await round())
        gateway.clock.advance(stepMs);
    },
    /** A shop without HTTP, linked to a Xentral that has 20 mugs. */
    async addLinkedShop(orders = [], settings = {}, options = {}) {
      const xentral = await FakeXentral.start(gateway.clock);
      const mug = xentral.addProduct("MUG", 20);
      return { mug, ...(await link(await gateway.addMemoryShop(orders, options), xentral, settings)) };
    },
  });
}

/** Makes the next requests to a route fail in this way. */
export function failNext(xentral, route, fault, times = 1) {
  let left = times;
  xentral.intercept = (request, proceed) =>
    request.route === route && left-- > 0 ? fault(proceed, request) : proceed();
}

export function dropAnswer(proceed) {
  proceed();
  return null;
}
