import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

export const hasChromium = Boolean(process.env.TEST_CHROMIUM);

export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 360, height: 740 };

/** Returns a function that opens a page. A test fails if that breaks the page's policy, throws, or calls another host. */
export function useBrowser(gateway) {
  let browser;
  beforeAll(async () => {
    if (hasChromium) browser = await chromium.launch({ executablePath: process.env.TEST_CHROMIUM });
  });
  afterAll(() => browser?.close());

  return async (options = {}) => {
    const baseURL = gateway.gateway.url;
    const context = await browser.newContext({ baseURL, viewport: DESKTOP, locale: "en-GB", ...options });
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(baseURL) || faults.push(request.url()));
    page.on("dialog", (dialog) => (dialog.type() === "confirm" ? dialog.accept() : faults.push(dialog.message())));
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    return page;
  };
}

export async function signIn(page, { adminToken }) {
  await page.goto("/admin/");
  await page.locator("#token").fill(adminToken);
  await page.keyboard.press("Enter");
  await page.waitForURL("**/admin/");
}
