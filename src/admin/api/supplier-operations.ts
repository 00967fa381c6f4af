import type { Operation } from "./operation.js";

export const supplierOperations: readonly Operation[] = [];
