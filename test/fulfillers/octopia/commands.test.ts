import { mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { shopimporter, startServer } from "../../cli/process.js";
import { freshDatabase } from "../../support/database.js";
import { FakeXentral, TOKEN } from "../../xentral-api/fake/xentral.js";
import { failNext } from "../../xentral-api/linked.js";
import { FakeOctopia, PDF, problem, SHOW } from "./fake.js";
import { addPacked, CUP_GTIN } from "./warehouse.js";

test("an inbound shipment on the command line", { timeout: 240_000 }, async () => {
  const environment = { ...(await freshDatabase()).environment, ADMIN_TOKEN: "a".repeat(40) };
  const [xentral, octopia] = [await FakeXentral.start(() => new Date()), await FakeOctopia.start()];
  addPacked(xentral, "CUP", CUP_GTIN);
  const { url } = await startServer(environment);
  const headers = { authorization: `Bearer ${environment.ADMIN_TOKEN}` };
  for (const [path, body] of Object.entries({
    shops: { slug: "shop", driver: "demo", xentral: { url: xentral.url, token: TOKEN } },
    fulfillers: { slug: "fr", driver: "octopia", settings: octopia.settings, options: { shop: "shop" } },
  }))
    expect((await fetch(`${url}/api/${path}`, { method: "POST", headers, body: JSON.stringify(body) })).status).toBe(
      201,
    );
  const run = (line) => shopimporter(environment, "inbound", ...line.split(" "));

  octopia.catalog.set(CUP_GTIN, { weight: 2 });
  expect((await run("reference fr CUP")).stdout).toContain("weight: the warehouse kept 2, not 0.35.");
  expect(await run("create fr W-1 CUP")).toMatchObject({ code: 1, stderr: expect.stringContaining("SKU=quantity") });

  octopia.intercept = ({ route }, proceed) => {
    const looks = route === SHOW ? octopia.sent(SHOW).length : 0;
    if (looks === 3) octopia.accept();
    return looks === 2 ? problem(500, "Oops") : proceed();
  };
  const created = await run("create fr W-1 CUP=5 --wait --interval 0.01 --json");
  expect(created).toMatchObject({ code: 0, stderr: expect.stringMatching(/is Created.*HTTP 500/s) });
  const { id, status } = JSON.parse(created.stdout).shipment;
  expect(status).toBe("Accepted");

  const directory = mkdtempSync(join(process.env.TEST_SCRATCH, "inbound-"));
  octopia.addShipment({ reference: "W-2" });
  const [count, list, late] = await Promise.all([
    run("count fr --status Accepted"),
    run("list fr --limit 1"),
    run(`show fr ${id} --until Closed --timeout 0.01`),
    run(`pdf fr ${id} ${directory}`),
  ]);
  expect(count.stdout).toBe("1\n");
  expect(list.stdout).toMatch(/W-2 +INB1002 +Created.*--before at\+1=/s);
  expect(late).toMatchObject({ code: 1, stdout: expect.stringContaining("The time to wait is over.") });
  expect(readFileSync(join(directory, "inbound-INB1001.pdf"))).toEqual(PDF);

  failNext(octopia, SHOW, (proceed) => {
    const before = structuredClone(proceed());
    octopia.refuse("Too heavy", octopia.shipments[0]);
    return before;
  });
  expect(await run(`show fr ${id} --until Closed --interval 0.01`)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/Refusal +reason: Too heavy.*CUP +New +5/s),
  });
});
