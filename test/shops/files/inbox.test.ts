import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { files } from "../../../src/shops/files/driver.js";
import { wrapShopDriver } from "../../../src/shops/wrap.js";
import { eraseExpiredData } from "../../../src/sync/retention.js";
import { useFilesGateway } from "./partner.js";
import { auftrag, csvFile, xmlFile } from "./samples.js";

const labelled = wrapShopDriver(files, {
  id: "labelled",
  order: (order) => ({ ...order, label: `${order.label ?? ""}B2B` }),
});
const gateway = useFilesGateway({ drivers: [labelled] });
const ordersFile = (...numbers) => xmlFile(...numbers.map((internet) => auftrag({ internet })));

test("files are imported oldest first and move to done/, where one name does not replace another", async () => {
  const { drop, erp, list, text } = await gateway.addPartner();
  drop("b.xml", ordersFile("1", "2"), 120);
  drop("a.csv", csvFile([{ internet: "3" }]));
  expect(await erp.importedIds()).toEqual(["1", "2", "3"]);
  drop("b.xml", ordersFile("4"));
  expect(await erp.importedIds()).toEqual(["4"]);
  expect([list("in"), list("done")]).toEqual([[], ["a.csv", expect.stringMatching(/^b-\w+\.xml$/), "b.xml"]]);
  expect(text("done/b.xml")).toBe(ordersFile("1", "2"));
});

test("a file that is still being written is left alone", async () => {
  const { drop, erp, list } = await gateway.addPartner({ settleSeconds: 120 });
  const [xml, csv] = [ordersFile("1"), csvFile([{ internet: "2" }, { internet: "2", nummer: "B" }])];
  drop("fresh.csv", csv.split("\n").slice(0, 2).join("\n"), 0);
  drop("stalled.xml", xml.slice(0, 300), 200);
  drop("stalled.csv", csv.slice(0, -12), 200);
  drop("empty.xml", "", 200);
  for (const name of ["next.xml.filepart", ".next.xml", "~$next.csv"]) drop(name, ordersFile("9"), 9999);
  const before = list("in");
  expect([await erp.run(), list("in"), list("failed")]).toEqual([[], before, []]);

  drop("fresh.csv", csv, 200);
  drop("stalled.xml", xml, 200);
  drop("stalled.csv", csv.slice(0, -12), 700);
  expect((await erp.run()).map(({ articlelist }) => articlelist.length).sort()).toEqual([1, 2]);
  expect(list("failed")).toEqual(["stalled.csv", "stalled.csv.error.txt"]);
});

test("a bad order blocks no other, and its file is shown as set aside until it is mended", async () => {
  const { drop, erp, text, order, admin, folder } = await gateway.addPartner();
  drop("orders.csv", csvFile([{ internet: "1" }, { internet: "2", menge: "zwei" }]));
  expect(await erp.importedIds()).toEqual(["1"]);
  const cause = 'Line 3: The field menge holds "zwei". Write a number such as 12.50.';
  expect(text("failed/orders.csv.error.txt")).toBe(`orders.csv: ${cause}\r\n`);
  expect(await order("orders.csv")).toMatchObject({
    state: "set-aside",
    reason: `${cause} Mend the file, and move it from failed/ to in/.`,
  });

  rmSync(join(folder, "failed/orders.csv"));
  drop("orders.csv", csvFile([{ internet: "1" }, { internet: "2" }]));
  expect(await erp.importedIds()).toEqual(["2"]);
  expect((await admin("GET")).body.health.troubles).toEqual([]);
});

test("a file that is too large fails unread", async () => {
  const { drop, erp, text } = await gateway.addPartner();
  drop("huge.xml", ordersFile("1").padEnd(8 * 2 ** 20 + 1));
  expect([await erp.run(), text("failed/huge.xml.error.txt")]).toEqual([[], expect.stringContaining("larger than")]);
});

test("the same order in a second file is not imported twice, in any format, and after its data is erased", async () => {
  const { drop, erp, list, order } = await gateway.addPartner();
  drop("1.xml", xmlFile(auftrag()));
  drop("2.csv", csvFile([{ datum: "01.12.2026", preis: "1234,5" }]));
  expect(await erp.importedIds()).toEqual(["00123"]);
  await gateway.deliver(100 * 86_400_000);
  await eraseExpiredData(gateway.gateway.sync, await gateway.gateway.shops.list());
  expect((await order("00123")).order).toBeNull();
  drop("3.csv", csvFile([{ internet: "123" }]));
  expect([await erp.run(), list("done")]).toEqual([[], ["1.xml", "2.csv", "3.csv"]]);
});

test("a changed order replaces one that the ERP has not seen, held, and fails once the ERP has", async () => {
  const { drop, erp, text } = await gateway.addPartner();
  drop("1.csv", csvFile([{ menge: "1" }]), 90);
  drop("2.csv", csvFile([{ menge: "5", nummer: "B" }]), 80);
  drop("3.csv", csvFile([{ menge: "1" }]), 70);
  await erp.count();
  await erp.next();
  drop("4.csv", csvFile([{ menge: "7" }]));
  expect(await erp.run()).toMatchObject([{ autoversand: "0", articlelist: [{ quantity: "5", articleid: "B" }] }]);
  expect(text("failed/4.csv.error.txt")).toContain("Order 00123 differs from the one that the ERP has already.");

  drop("5.csv", csvFile([{ internet: "123", nummer: "7" }]));
  expect(await erp.run()).toMatchObject([
    { auftrag: "123", internebemerkung: expect.stringContaining("an order 00123 before") },
  ]);
});

test("a file that cannot be moved is named, and is imported once", async () => {
  const { drop, erp, folder, list, admin } = await gateway.addPartner();
  writeFileSync(join(folder, "done"), "in the way");
  drop("1.xml", ordersFile("1"));
  expect(await erp.importedIds()).toEqual(["1"]);
  expect((await admin("GET")).body.status.lastReadError).toContain("done");
  rmSync(join(folder, "done"));
  expect([await erp.run(), list("in"), list("done")]).toEqual([[], [], ["1.xml"]]);
});

test("a file whose name cannot be used is named, and holds up no other", async () => {
  const { drop, erp, admin } = await gateway.addPartner();
  drop("a\\b.xml", ordersFile("1"));
  drop("c.xml", ordersFile("2"));
  expect(await erp.importedIds()).toEqual(["2"]);
  expect((await admin("GET")).body.status.lastReadError).toMatch(/b\.xml.*Rename it/);
});

test("a folder outside FILES_ROOT is refused, and a missing one is no empty inbox", async () => {
  const outside = await gateway.addShop({ driver: "files", settings: { apiUrl: "file:///nowhere/orders" } });
  expect((await outside.admin("POST", "/check")).body).toMatchObject({
    ok: false,
    error: expect.stringContaining("FILES_ROOT"),
  });
  const { admin, list, folder, erp } = await gateway.addPartner();
  expect([(await admin("POST", "/check")).body, list(""), list("out")]).toEqual([
    { ok: true, warnings: [] },
    ["done", "failed", "in", "out"],
    [],
  ]);
  renameSync(folder, `${folder}-gone`);
  writeFileSync(folder, "");
  expect(await erp.call("auth")).not.toBe("success");
  rmSync(folder);
  mkdirSync(folder);
  expect(await erp.call("auth")).toBe("success");
});

test("a template with a fault is refused with its line", async () => {
  const { admin } = await gateway.addPartner();
  const orders = '<a>\n{"SELECT 1"|assignsql assign="rows"}';
  const { status, body } = await admin("PATCH", "", { settings: { templates: { orders } } });
  expect([status, body.error.message]).toEqual([
    400,
    expect.stringMatching(/templates.orders: Template line 2, column \d+: .*assignsql/),
  ]);
});

test("a wrapped driver changes each order once", async () => {
  const { drop, erp } = await gateway.addPartner({}, "labelled");
  drop("1.xml", ordersFile("1"));
  expect(await erp.run()).toMatchObject([{ internebezeichnung: "B2B" }]);
});
