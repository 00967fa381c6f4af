import type { FulfillerDriver } from "./contract.js";
import { files } from "./files/driver.js";

export const FULFILLER_DRIVERS: readonly FulfillerDriver[] = [files];
