import type { ShopDriver } from "./contract.js";
import { demo } from "./demo/driver.js";
import { supplyxhain } from "./supplyxhain/driver.js";
import { woocommerce } from "./woocommerce/driver.js";

export const builtInDrivers: readonly ShopDriver[] = [demo, woocommerce, supplyxhain];
