import type { Operation } from "./operation.js";

export const inboundOperations: readonly Operation[] = [];
