import type { FulfillerDriver } from "./contract.js";
import { files } from "./files/driver.js";
import { octopia } from "./octopia/driver.js";
import { supplyxhain } from "./supplyxhain/driver.js";

export const FULFILLER_DRIVERS: readonly FulfillerDriver[] = [supplyxhain, files, octopia];
