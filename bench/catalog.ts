import { erpImage } from "../test/support/articles.js";
import { withGateway } from "./gateway-process.js";
import { percentiles, timings } from "./measure.js";

const ARTICLES = Number(process.env.BENCH_ARTICLES ?? 100_000);
const PER_CALL = 250;
const PAGE_SIZE = 1024;
const ROUNDS = 30;

const TREE = Array.from({ length: 210 }, (_, index) => ({
  id: String(index + 1),
  parent: String(index < 10 ? 0 : (index % 10) + 1),
  name: `Kategorie ${index + 1}`,
}));

/** Sixty words out of 5,000, which come to about 500 bytes. */
function description(seed) {
  const words = Array.from({ length: 60 }, (_, index) => `wort${(seed * 31 + index * index * 97 + index) % 5000}`);
  return `<p>${words.join(" ")}</p>`;
}

function article(number) {
  const category = TREE[10 + (number % 200)];
  return {
    nummer: `SKU-${number}`,
    name_de: `Artikel Nummer ${number}`,
    name_en: `Article number ${number}`,
    uebersicht_de: description(number),
    uebersicht_en: description(number + 7),
    preis: "12.34",
    steuersatz: 19,
    anzahl_lager: 100,
    kategorien: [category],
    kompletter_kategorienbaum: [TREE[category.parent - 1], category],
    Dateien: [erpImage(number % 256, { datei: pictureOf(number) })],
  };
}

/** Bytes behind its end make each picture a file of its own. */
function pictureOf(number) {
  return Buffer.concat([Buffer.from(erpImage(0).datei, "base64"), Buffer.from(String(number))]).toString("base64");
}

/** Pages of a supplyXhain catalog, from the request to the last byte. */
export function catalog(serverUrl) {
  return withGateway(serverUrl, timePages);
}

async function timePages(gateway) {
  const settings = { vendorName: "Bench", customers: [{ name: "Bench", token: "bench" }], requestsPerMinute: 100_000 };
  const { erp, delivered } = await gateway.addShop("b2b", { driver: "supplyxhain", settings });
  for (let first = 0; first < ARTICLES; first += PER_CALL) {
    const articles = Array.from({ length: Math.min(PER_CALL, ARTICLES - first) }, (_, index) => article(first + index));
    const answer = await erp.call("sendlist", articles);
    if (answer !== 1) throw new Error(`The export failed: ${answer}`);
  }
  await delivered();

  const lastFullPage = Math.floor(ARTICLES / PAGE_SIZE) - 1;
  const cases = {
    "first page": [ROUNDS, () => "page=0"],
    "all pages in turn": [lastFullPage + 1, (round) => `page=${round}`],
    "last full page, directly": [ROUNDS, () => `page=${lastFullPage}`],
    "a category with 20 below it": [ROUNDS, () => "category=3"],
    "a search with many hits": [ROUNDS, () => "search=wort12"],
    "a search with one hit": [ROUNDS, () => `search=sku-${ARTICLES - 1}`],
  };
  const rows = {};
  for (const [name, [rounds, query]] of Object.entries(cases)) {
    let body;
    const samples = await timings(rounds, async (round) => {
      const response = await fetch(`${gateway.url}/shops/b2b/catalog?${query(round)}`, {
        headers: { authorization: "Bearer bench" },
      });
      if (!response.ok) throw new Error(await response.text());
      body = Buffer.from(await response.arrayBuffer());
    });
    rows[name] = {
      items: JSON.parse(body).items.length,
      kB: Math.round(body.length / 1000),
      ...percentiles(samples),
      "peak MB": gateway.peakMemory(),
    };
  }
  return rows;
}
