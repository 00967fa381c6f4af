import type { ShopConnection } from "../shops/contract.js";
import type { OutboxKind } from "../store/outbox-rows.js";
import type { Shop } from "./shop.js";
import type { Flow } from "./shop-options.js";

/** An acknowledgement has no switch: the shop should know of every order that the ERP has. */
const FLOW_OF_KIND: Readonly<Partial<Record<OutboxKind, Flow>>> = {
  payment: "payments",
  shipment: "shipments",
  cancellation: "cancellations",
  article: "articles",
  links: "articles",
  stock: "stock",
};

const METHODS: readonly [Flow, keyof ShopConnection][] = [
  ["orders", "listOrders"],
  ["stock", "updateStock"],
  ["articles", "sendArticles"],
  ["shipments", "ship"],
  ["cancellations", "cancel"],
  ["payments", "markPaid"],
];

export function isSwitchedOff({ options }: Shop, kind: OutboxKind): boolean {
  const flow = FLOW_OF_KIND[kind];
  return flow !== undefined && !options.flows[flow];
}

/** The flows whose switch makes a difference with this shop's driver. */
export function switchableFlows(shop: Shop): Flow[] {
  const connection = shop.connection();
  return METHODS.filter(([, method]) => connection[method]).map(([flow]) => flow);
}
