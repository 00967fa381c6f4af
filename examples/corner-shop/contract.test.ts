import { test } from "node:test";
import { testShopDriver } from "shopimporter-gateway/testing";
import driver from "./driver.js";
import { startFakeShop } from "./fake-shop.js";

testShopDriver(test, { driver, start: startFakeShop });
