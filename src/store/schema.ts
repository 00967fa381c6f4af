export * from "./tables/fulfillers.js";
export * from "./tables/goods.js";
export * from "./tables/ledger.js";
export * from "./tables/operation.js";
export * from "./tables/outbox.js";
export * from "./tables/shops.js";
export * from "./tables/xentral.js";
