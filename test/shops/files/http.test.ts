import { expect, test } from "vitest";
import { useFilesGateway } from "./partner.js";
import { csvFile } from "./samples.js";

const gateway = useFilesGateway();
const httpToken = "0123456789abcdef:x";

async function addUploader(settings = { httpToken }) {
  const partner = await gateway.addPartner(settings);
  const call = async (method, path, body, authorization = `Bearer ${httpToken}`) => {
    const response = await fetch(`${gateway.gateway.url}/shops/${partner.slug}/${path}`, {
      method,
      body,
      headers: { authorization },
    });
    const text = await response.text();
    return [response.status, text.startsWith("{") ? JSON.parse(text) : text];
  };
  return { ...partner, call };
}

test("an upload is stored before its answer, which names what is wrong, and a repeat is harmless", async () => {
  const { call, erp, list } = await addUploader();
  const basic = `Basic ${btoa(`partner:${httpToken}`)}`;
  expect(await call("PUT", "in/März.csv", csvFile(), basic)).toEqual([200, { orders: 1 }]);
  expect(await call("POST", "in/2.csv", csvFile([{}, { internet: "2", menge: "" }]))).toEqual([
    422,
    { orders: 1, error: "Line 3: The field menge is missing." },
  ]);
  expect([list("in"), list("done"), list("failed")]).toEqual([[], ["März.csv"], ["2.csv", "2.csv.error.txt"]]);
  expect(await erp.importedIds()).toEqual(["00123"]);
});

test("the partner lists, fetches and deletes its files", async () => {
  const { call, erp } = await addUploader({ httpToken, format: "csv" });
  await erp.stock("007", 5);
  await gateway.deliver();
  const [, { files }] = await call("GET", "out/");
  expect(await call("GET", `out/${files[0]}`)).toEqual([200, "nummer;lagerzahl\r\n007;5\r\n"]);
  expect(await call("DELETE", `out/${files[0]}`)).toEqual([204, ""]);
  expect([(await call("GET", `out/${files[0]}`))[0], await call("GET", "out")]).toEqual([404, [200, { files: [] }]]);
});

test("nothing is stored or shown without the token, under an odd name, or beyond the limit", async () => {
  const { call, erp, list } = await addUploader();
  const answers = [
    await call("PUT", "in/1.csv", csvFile(), "Bearer wrong"),
    await call("GET", "out", undefined, ""),
    await call("PUT", "in/..%2F1.csv", csvFile()),
    await call("GET", "out/.stock.xml.tmp"),
    await call("GET", "done/1.csv"),
    await call("PUT", "in/1.csv", csvFile().padEnd(8 * 2 ** 20 + 1)),
    await call("POST", "in/1.csv", new FormData()),
    await (await addUploader({})).call("GET", "out", undefined, "Bearer "),
  ];
  expect(answers.map(([status]) => status)).toEqual([401, 401, 400, 400, 404, 413, 415, 404]);
  expect([list(""), await erp.run()]).toEqual([[], []]);
});
