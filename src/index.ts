// Every name here is a promise to keep.

export { z } from "zod";
export type { Article, Variant } from "./commerce/article.js";
export { decimal } from "./commerce/money.js";
export type { Address, Order, OrderLine } from "./commerce/order.js";
export type { Shipment } from "./commerce/shipment.js";
export type { StockLevel } from "./commerce/stock.js";
export { type GatewayOptions, type RunningGateway, startGateway } from "./embed.js";
export { createHttpClient, type HttpClient, HttpError, type HttpRequest, type HttpResponse } from "./http/client.js";
export {
  type DriverContext,
  defineShopDriver,
  type ItemResult,
  type OrderPage,
  type OrderQuery,
  type OrderReading,
  type ShopConnection,
  type ShopDriver,
  type ShopProduct,
} from "./shops/contract.js";
export { builtInDrivers } from "./shops/drivers.js";
export { ActionNeededError, RefusedError, TryAgainError } from "./shops/errors.js";
export { type JsonApi, jsonApi } from "./shops/kit/json-api.js";
export { wrapShopDriver } from "./shops/wrap.js";
