import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MINUTE } from "../../src/commerce/time.js";
import { signedIn } from "../admin/visitor.js";
import { shopimporter, startServer } from "../cli/process.js";
import { FILES_ROOT, partnerIn } from "../shops/files/partner.js";
import { freshDatabase } from "../support/database.js";
import { adminCaller } from "../support/spawn.js";
import { FakeXentral, TOKEN } from "../xentral-api/fake/xentral.js";
import { dispatched, useDispatchingGateway } from "./dispatching.js";

const gateway = useDispatchingGateway();
const REFUSING = '{"<script>"|error}';

test("a merchant adds a warehouse, sees why a delivery was refused, hands it over again and fetches its label", async () => {
  const { xentral, mug } = await gateway.addLinkedShop();
  const { apiUrl, collect } = partnerIn();
  const browser = await signedIn(gateway);
  const entered = {
    slug: "lager",
    "options.shippingMethods": "DHL",
    "settings.apiKey": "typed-secret",
    "settings.templates.deliveryNote": REFUSING,
  };
  const refused = await browser.submit("/admin/add-fulfiller/files", { ...entered, "settings.apiUrl": "nowhere" });
  expect([refused.status, refused.html.includes("typed-secret")]).toEqual([400, false]);
  expect(
    (await browser.submit("/admin/add-fulfiller/files", { ...entered, "settings.apiUrl": apiUrl })).text,
  ).toContain("The connection to the fulfiller works.");

  const note = dispatched(xentral, [[mug, 1]]);
  await gateway.pass(3 * MINUTE);
  expect((await browser.get("/admin/")).text).toContain("Deliveries that wait for a decision: 1.");
  const { html } = await browser.get("/admin/fulfillers/lager?state=refused");
  expect([html.includes("&lt;script&gt;"), html.includes("<script>")]).toEqual([true, false]);

  const [page] = /\/admin\/fulfillers\/lager\/deliveries\/\d+/.exec(html);
  await browser.submit("/admin/fulfillers/lager/settings", { "settings.templates.deliveryNote": "" });
  const form = await browser.form(page);
  const statuses = [];
  for (let click = 0; click < 2; click++)
    statuses.push((await browser.submit(page, { decision: "hand-over" }, form)).status);
  await gateway.pass();
  expect([statuses, collect().length]).toEqual([[303, 409], 1]);

  xentral.ship(note, "001").label = { fileType: "image/gif", fileContent: btoa("GIF89a") };
  const links = (await browser.get(`${page}/documents`)).html.match(/(?<=href=")[^"]+\?file=[^"]+/g);
  const contents = await Promise.all(links.map(async (link) => (await browser.get(link)).html));
  expect(contents).toEqual([`%PDF-1.4 ${note.documentNumber}`, "GIF89a"]);
});

test("the commands do the same with a running gateway", { timeout: 180_000 }, async () => {
  const database = await freshDatabase();
  const { apiUrl, folder, list } = partnerIn();
  const environment = { ...database.environment, FILES_ROOT, LOG_LEVEL: "info", cwd: folder };
  const server = await startServer(environment);
  const api = adminCaller(() => server.url, environment.ADMIN_TOKEN);
  const xentral = await FakeXentral.start(() => new Date());
  await api("POST", "/shops", {
    slug: "shop",
    driver: "demo",
    options: { flows: { orders: false } },
    xentral: { url: xentral.url, token: TOKEN },
  });
  const run = async (line, ...more) => {
    const { stdout, stderr } = await shopimporter(environment, ...line.split(" "), ...more);
    return stdout + stderr;
  };

  const added = await run(
    `fulfillers add lager --driver files --set apiUrl=${apiUrl} --option shop=shop --option projects=STANDARD --set templates.deliveryNote=${REFUSING}`,
  );
  expect(added).toMatch(/lager \(files\).*projects +\["STANDARD"\]/s);
  const { documentNumber } = dispatched(xentral, [[xentral.addProduct("MUG"), 1]]);
  await run("fulfillers edit lager --set format=csv");
  const state = async () => (await api("GET", "/fulfillers/lager/deliveries")).items[0]?.state;
  await expect.poll(state, { timeout: 60_000 }).toBe("refused");
  expect(await run("deliveries list lager --state refused")).toMatch(
    new RegExp(`${documentNumber} +M-\\d+ +refused .*<script>`),
  );
  await api("PATCH", "/fulfillers/lager", { settings: { templates: { deliveryNote: null } } });
  expect(await run(`deliveries hand-over lager ${documentNumber}`)).toMatch(/State +(waiting|handed-over)/);
  await expect.poll(state, { timeout: 60_000 }).toBe("handed-over");
  expect(list("out")).toEqual([expect.stringMatching(/\.csv$/)]);

  await run(`deliveries download lager ${documentNumber} papers`);
  expect(readFileSync(join(folder, `papers/delivery-note-${documentNumber}.pdf`), "utf8")).toContain("%PDF");
  expect(await run("fulfillers list")).toMatch(/lager +files +0 +1 +0 +0/);
  expect(await run("fulfillers remove lager")).toContain("1 unfinished deliveries");
  await server.stop("SIGTERM");
  await database.drop();
});
