import { beforeAll } from "vitest";
import { FILES_ROOT } from "../shops/files/partner.js";
import { useLinkedGateway } from "../xentral-api/linked.js";

export const SHIP = "POST v1/shipments";

/** A gateway with helpers for fulfillers. Its `pass` also does their work. */
export function useDispatchingGateway() {
  const gateway = useLinkedGateway();
  beforeAll(async () => {
    gateway.environment.FILES_ROOT = FILES_ROOT;
    await gateway.restart();
  });
  let count = 0;

  return Object.assign(gateway, {
    async addFulfiller(driver, settings, options = {}) {
      const slug = `fulfiller-${++count}`;
      await gateway.gateway.fulfillers.add({ slug, driver, settings, options });
      const admin = (method, path = "", body = undefined) => gateway.api(method, `/fulfillers/${slug}${path}`, body);
      return {
        slug,
        admin,
        delivery: async ({ documentNumber }) => (await admin("GET", `/deliveries/${documentNumber}`)).body,
        decide: ({ documentNumber }, decision, more = {}) =>
          admin("POST", `/deliveries/${documentNumber}/decision`, { decision, ...more }),
      };
    },
  });
}

/** The delivery note of an order of another channel, with these `[product, quantity]`. */
export function dispatched(xentral, goods, fields = {}) {
  const lineItems = goods.map(([{ id }, quantity], index) => ({
    type: "product",
    id: String(index + 1),
    quantity,
    product: { id },
  }));
  return xentral.dispatch(xentral.addSalesOrder({ externalOrderNumber: `M-${xentral.nextId()}`, lineItems }), fields);
}
