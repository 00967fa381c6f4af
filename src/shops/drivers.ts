import type { ShopDriver } from "./contract.js";
import { demo } from "./demo/driver.js";
import { supplyxhain } from "./supplyxhain/driver.js";
import { woocommerce } from "./woocommerce/driver.js";

/** The drivers that come with the gateway, by their ids. */
export const builtInDrivers = {
  demo,
  woocommerce,
  supplyxhain,
} satisfies Record<string, ShopDriver>;
