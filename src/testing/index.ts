export type { SampleOrder, SampleProduct, ShopOrderView, ShopUnderTest } from "./shop-under-test.js";
export { type ContractOptions, testShopDriver } from "./suite.js";
