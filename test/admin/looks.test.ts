import { join } from "node:path";
import axe from "axe-core";
import { expect, test } from "vitest";
import { useFilesGateway } from "../shops/files/partner.js";
import { DESKTOP, hasChromium, PHONE, signIn, useBrowser } from "./browser.js";
import { fillGateway } from "./busy-gateway.js";

const gateway = useFilesGateway();
const open = useBrowser(gateway);

const TABS = ["", "/orders", "/orders/preview", "/stock", "/articles", "/outbox", "/mappings", "/settings", "/xentral"];
const SCREENS = { desktop: { viewport: DESKTOP }, phone: { viewport: PHONE, locale: "de-DE", colorScheme: "dark" } };

/** Returns what is wrong with the page. With `SCREENSHOTS`, it leaves a picture in that folder. */
async function inspect(page, path, name) {
  const response = await page.goto(path);
  if (process.env.SCREENSHOTS) {
    await page.screenshot({
      path: join(process.env.SCREENSHOTS, `${name}${path.replace(/\W+/g, "-")}.png`),
      fullPage: true,
    });
  }
  await page.evaluate(axe.source);
  const faults = await page.evaluate(async () => {
    for (const details of document.querySelectorAll("details")) details.open = true;
    const { violations } = await window.axe.run();
    const overflow = document.documentElement.scrollWidth > innerWidth ? ["wider than the screen"] : [];
    return [...overflow, ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)];
  });
  return [...(response.ok() ? [] : [response.status()]), ...faults].map((fault) => `${path} ${fault}`);
}

async function expectSound(page, paths, name) {
  const faults = [];
  for (const path of paths) faults.push(...(await inspect(page, `/admin${path}`, name)));
  expect(faults).toEqual([]);
}

const onEachScreen = test.runIf(hasChromium).each(Object.entries(SCREENS));

onEachScreen(
  "empty pages fit a %s and pass the checks for accessibility",
  { timeout: 180_000 },
  async (screen, options) => {
    const page = await open(options);
    await expectSound(page, ["/sign-in"], `${screen}-empty`);
    await signIn(page, gateway.gateway);
    const forms = gateway.gateway.shops.drivers.map(({ id }) => `/add/${id}`);
    forms.push("/fulfillers", ...gateway.gateway.fulfillers.drivers.map(({ id }) => `/add-fulfiller/${id}`));
    await expectSound(page, ["/", "/add", ...forms, "/monitoring", "/search?number=1"], `${screen}-empty`);
    const { slug } = await gateway.addMemoryShop();
    await expectSound(
      page,
      TABS.map((tab) => `/shops/${slug}${tab}`),
      `${screen}-empty`,
    );
  },
);

onEachScreen(
  "full pages fit a %s and pass the checks for accessibility",
  { timeout: 180_000 },
  async (screen, options) => {
    await fillGateway(gateway);
    const page = await open(options);
    await signIn(page, gateway.gateway);
    const orders = [];
    for (const number of [1001, 1003, 1101, 1102, 1103, 1105]) {
      await page.goto(`/admin/search?number=${number}`);
      orders.push((await page.locator('td a[href*="/teehaus/"]').getAttribute("href")).replace("/admin", ""));
    }
    await page.goto("/admin/fulfillers/lager");
    const delivery = (await page.locator("td a").first().getAttribute("href")).replace("/admin", "");
    const templates = {
      stock: "{foreach $artikelliste as $artikel}\n{$artikel->nummer};{$artikel->lagerzahl}\n{/foreach}",
    };
    await gateway.addShop({ slug: "partner", driver: "files", settings: { apiUrl: "file:///srv/partner", templates } });
    const tabs = [...TABS, "/stock?filter=unknown"].map((tab) => `/shops/teehaus${tab}`);
    await expectSound(
      page,
      [
        "/",
        "/search?number=1101",
        ...tabs,
        ...orders,
        "/shops/wiederverkauf/settings",
        "/shops/cloud/xentral",
        "/shops/cloud/settings",
        "/shops/partner/templates",
        ...["/fulfillers", "/fulfillers/lager", "/fulfillers/lager/settings", delivery, `${delivery}/documents`],
        "/shops/partner/templates?for=stock",
      ],
      `${screen}-full`,
    );
  },
);
