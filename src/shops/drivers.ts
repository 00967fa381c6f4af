import type { ShopDriver } from "./contract.js";
import { demo } from "./demo/driver.js";
import { files } from "./files/driver.js";
import { shopware5 } from "./shopware5/driver.js";
import { shopware6 } from "./shopware6/driver.js";
import { supplyxhain } from "./supplyxhain/driver.js";
import { woocommerce } from "./woocommerce/driver.js";

/** The drivers that come with the gateway, by their ids. */
export const builtInDrivers = {
  demo,
  woocommerce,
  supplyxhain,
  shopware5,
  shopware6,
  files,
} satisfies Record<string, ShopDriver>;
