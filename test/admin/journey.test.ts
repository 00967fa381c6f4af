import { expect, test } from "vitest";
import { wireTokens } from "../../src/importer/wire/token.js";
import { KEYS } from "../shops/woocommerce/fake/authentication.js";
import { FakeWooCommerce, recordedOrder } from "../shops/woocommerce/fake/shop.js";
import { cartOf, erpClient } from "../support/erp.js";
import { useGateway } from "../support/gateway.js";
import { hasChromium, PHONE, signIn, useBrowser } from "./browser.js";

const gateway = useGateway({ role: "server" });
const open = useBrowser(gateway);

const NAME = "<script>alert(1)</script>";

test.runIf(hasChromium)("from an empty gateway to a connected shop and an order that is sent again", async () => {
  const shop = await FakeWooCommerce.start({ clock: gateway.clock });
  const billing = {
    ...recordedOrder("gross-simple").billing,
    first_name: NAME,
    last_name: '"><img src=x onerror=alert(2)>',
  };
  shop.addOrder(1042, { billing });
  const { apiUser, apiKey } = KEYS.readWrite;
  const page = await open({ permissions: ["clipboard-read", "clipboard-write"] });
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const follow = (name) => page.getByRole("link", { name }).first().click();
  const shows = (text) => expect.poll(() => page.locator("main").innerText(), { timeout: 10_000 }).toMatch(text);

  await page.goto("/");
  await page.getByLabel("Admin token").fill("a guess");
  await press("Sign in");
  await shows("That is not the admin token.");
  await signIn(page, gateway.gateway);
  await shows("No shop is connected yet");

  await follow("Add a shop");
  await follow("WooCommerce");
  expect(await page.locator("main label:visible").allInnerTexts()).toEqual([
    "Name",
    "API URL",
    "API user",
    "API key",
    "Start date (optional)",
  ]);
  await page.getByLabel("Name", { exact: true }).fill("My Shop");
  await page.getByLabel("API URL").fill(shop.url);
  await page.getByLabel("API user").fill(apiUser);
  await page.getByLabel("API key").fill("cs_wrong");
  await press("Test the connection and save");
  await shows(/does not work.*secret is wrong.*Check apiUser and apiKey/s);
  expect(await page.content()).not.toMatch(new RegExp(`${apiUser}|cs_wrong`));
  expect(await gateway.gateway.shops.list()).toEqual([]);

  // The consumer key is not typed again.
  await page.getByLabel("API key").fill(apiKey);
  await page.keyboard.press("Enter");
  await shows(/The connection to the shop works.*Waiting for Xentral's first call/s);
  const copied = async (label) => {
    await page
      .locator(".field", { has: page.getByLabel(label, { exact: true }) })
      .getByRole("button")
      .click();
    return page.evaluate(() => navigator.clipboard.readText());
  };
  const [importUrl, importKey, importToken] = [
    await copied("URL"),
    await copied("ImportKey"),
    await copied("ImportToken"),
  ];
  expect(importUrl).toBe(`${gateway.gateway.url}/importer/my-shop/`);
  await page.getByText("OpenXE since September 2024").click();
  const [download] = await Promise.all([page.waitForEvent("download"), follow("Download the bridge")]);
  expect(download.suggestedFilename()).toBe("shopimporter_gateway.php");

  const client = erpClient(() => importUrl);
  const erp = (action, data) => client.call(action, data, wireTokens({ importKey, importToken }).correct);
  await client.call("auth", true);
  await shows("A call with a wrong key or token came just now.");
  expect(await erp("auth", true)).toBe("success");
  await shows("Xentral is connected.");
  await page.reload();
  await shows("ImportKey and ImportToken were shown once.");
  expect(await page.content()).not.toMatch(new RegExp([importKey, importToken, apiKey].join("|")));

  await follow("Orders");
  await follow("Preview the next carts");
  await shows(`Order 1042 · ${NAME}`);
  expect(await erp("getauftraegeanzahl", "")).toBe(1);
  const [entry] = await erp("getauftrag", { anzgleichzeitig: "1" });
  await erp("deleteauftrag", { auftrag: entry.id });

  await page.getByLabel("Order number").fill("#1042");
  await page.keyboard.press("Enter");
  await shows(/Xentral confirmed it just now.*Read from the shop.*Fetched by Xentral.*Confirmed by Xentral/s);
  await shows(NAME);
  expect(await page.locator("main script, main img").count()).toBe(0);
  await page.getByText("Send again", { exact: true }).click();
  await press("Send it now");
  await shows("The order is on offer again.");
  expect((await erp("getauftrag", { anzgleichzeitig: "5" })).map(cartOf)).toMatchObject([
    { auftrag: "1042-r2", onlinebestellnummer: "1042" },
  ]);

  await follow("Overview");
  await shows(/my-shop.*Working.*Waiting\s+1/s);
  await press("Sign out");
  await page.goto("/admin/shops/my-shop");
  await shows("Sign in");
});

test.runIf(hasChromium)("a German vendor adds a shop on a phone, by keyboard and without scripts", async () => {
  const page = await open({ viewport: PHONE, locale: "de-AT", javaScriptEnabled: false });
  await signIn(page, gateway.gateway);
  const tabTo = async (locator) => {
    for (let presses = 0; (await locator.and(page.locator(":focus")).count()) === 0; presses++) {
      expect(presses).toBeLessThan(30);
      await page.keyboard.press("Tab");
    }
  };
  const enter = async (locator, text = "") => {
    await locator.waitFor();
    await tabTo(locator);
    await (text ? page.keyboard.type(text) : page.keyboard.press("Enter"));
  };
  await enter(page.getByRole("link", { name: "Shop hinzufügen" }));
  await enter(page.getByRole("link", { name: /supplyXhain/ }));
  await enter(page.locator("#slug"), "b2b");
  await enter(page.locator('[name="settings.vendorName"]'), "Nordwerk");
  await enter(page.locator("summary").first());
  await enter(page.locator('[name="settings.customers.0.name"]'), "Acme");
  await page.keyboard.press("Enter");

  const token = await page.getByLabel("Acme: token").inputValue();
  const catalog = await fetch(`${gateway.gateway.url}/shops/b2b/catalog`, {
    headers: { authorization: `Bearer ${token}` },
  });
  expect(catalog.status).toBe(200);
  expect(await page.locator("h1").innerText()).toBe("Xentral verbinden");
});
