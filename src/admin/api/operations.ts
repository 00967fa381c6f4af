import { alertOperations } from "./alert-operations.js";
import { deliveryOperations } from "./delivery-operations.js";
import { fulfillerOperations } from "./fulfiller-operations.js";
import { inboundOperations } from "./inbound-operations.js";
import type { Operation } from "./operation.js";
import { orderOperations } from "./order-operations.js";
import { outboxOperations } from "./outbox-operations.js";
import { shopOperations } from "./shop-operations.js";
import { skuOperations } from "./sku-operations.js";
import { supplierOperations } from "./supplier-operations.js";

export const OPERATIONS: readonly Operation[] = [
  ...shopOperations,
  ...orderOperations,
  ...outboxOperations,
  ...skuOperations,
  ...fulfillerOperations,
  ...deliveryOperations,
  ...supplierOperations,
  ...inboundOperations,
  ...alertOperations,
];
