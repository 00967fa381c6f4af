import { MINUTE } from "../../../src/commerce/time.js";
import { dispatched } from "../dispatching.js";
import { fakeVendor } from "./fake-vendor.js";

/** A fulfiller with a fake vendor. `dispatch` gives it a delivery note for two mugs, unless told otherwise. */
export async function withFakeVendor(gateway, settings = {}) {
  const vendor = await fakeVendor();
  const { slug, xentral, mug } = await gateway.addLinkedShop();
  const options = { shop: slug, projects: ["STANDARD"] };
  const fulfiller = await gateway.addFulfiller("supplyxhain", { ...vendor.settings, ...settings }, options);
  async function dispatch(fields) {
    const note = dispatched(xentral, [[mug, 2]], fields);
    await gateway.pass(3 * MINUTE, 3 * MINUTE);
    const now = () => fulfiller.delivery(note);
    async function decide(decision, more) {
      await fulfiller.decide(note, decision, more);
      await gateway.pass();
      return now();
    }
    return { now, decide };
  }
  return { vendor, xentral, mug, fulfiller, dispatch };
}
