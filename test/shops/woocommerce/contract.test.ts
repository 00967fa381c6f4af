import { test } from "vitest";
import { woocommerce } from "../../../src/shops/woocommerce/driver.js";
import { testShopDriver } from "../../../src/testing/index.js";
import { startShopUnderTest } from "./shop-under-test.js";

testShopDriver(test, { driver: woocommerce, start: startShopUnderTest });
