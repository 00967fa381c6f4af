import { describe, expect, it } from "vitest";
import { bridgeTo, canRunBridge, scriptedPeer } from "./bridge.js";

const MEBIBYTE = 2 ** 20;
const article = (id, fields = {}) => ({ artikelid: String(id), nummer: `SKU-${id}`, ...fields });
const articles = (count) => Array.from({ length: count }, (_, index) => article(index + 1));
const image = (mebibytes) => ({ Dateien: [{ datei: "A".repeat(mebibytes * MEBIBYTE) }] });
const stored = (chunk) => chunk.map(({ artikelid }) => ({ id: Number(artikelid), success: true, message: "Stored." }));
const sizes = (peer) => peer.calls.map(({ data }) => data.length);

describe.skipIf(!canRunBridge)("articles through the bridge", () => {
  it("gives each article a result of its own", async () => {
    const peer = await scriptedPeer(() => [
      { id: 1, success: true, message: "Stored." },
      { id: 2, success: false, message: "No <price>." },
    ]);
    expect(await bridgeTo(peer.url).call("sendlist", articles(2))).toEqual([
      { articleId: 1, success: true, message: "Stored.", extArticleId: null },
      { articleId: 2, success: false, message: "No ‹price›.", extArticleId: null },
    ]);
    expect(peer.calls).toMatchObject([{ action: "sendarticles", data: articles(2) }]);
  });

  it("sends at most 50 articles in a call", async () => {
    const peer = await scriptedPeer(stored);
    expect(await bridgeTo(peer.url).call("sendlist", articles(120))).toHaveLength(120);
    expect(sizes(peer)).toEqual([50, 50, 20]);
    expect(peer.calls.flatMap(({ data }) => data)).toEqual(articles(120));
  });

  it("sends fewer when they have large images", async () => {
    const peer = await scriptedPeer(stored);
    const batch = [article(1, image(3)), article(2, image(3)), article(3, image(9)), article(4)];
    expect(await bridgeTo(peer.url).call("sendlist", batch)).toHaveLength(4);
    expect(sizes(peer)).toEqual([2, 1, 1]);
  });

  it("fails an article that can never fit, so that it does not block the queue", async () => {
    const peer = await scriptedPeer(stored);
    const bridge = bridgeTo(peer.url);
    expect(await bridge.call("sendlist", [article(1, image(49)), article(2)])).toMatchObject([
      { articleId: 1, success: false, message: expect.stringContaining("smaller images") },
      { articleId: 2, success: true },
    ]);
    expect(bridge.log).toEqual([expect.stringContaining("for SKU-1")]);
  });

  it.each([
    ["an error", "error: The database is down."],
    ["too few results", stored(articles(3))],
    ["results of the wrong type", articles(50).map(() => ({ id: "1", success: 1, message: "" }))],
  ])("leaves the rest in the ERP's queue after %s", async (_case, failure) => {
    const peer = await scriptedPeer((chunk, number) => (number === 2 ? failure : stored(chunk)));
    const bridge = bridgeTo(peer.url);
    const results = await bridge.call("sendlist", articles(120));
    expect(results.map(({ articleId }) => articleId)).toEqual(stored(articles(50)).map(({ id }) => id));
    expect(sizes(peer)).toEqual([50, 50]);
    expect(bridge.log).toHaveLength(1);
  });

  it("answers an older ERP with 1 or the error", async () => {
    const peer = await scriptedPeer((_chunk, number) => (number <= 2 ? 1 : "error: No price."));
    const bridge = bridgeTo(peer.url, { resultClass: false });
    expect(await bridge.call("sendlist", articles(51))).toBe(1);
    expect(await bridge.call("sendlist", articles(51))).toBe("error: No price.");
    expect(peer.calls.map(({ action }) => action)).toEqual(["sendlist", "sendlist", "sendlist"]);
  });

  it("reports a call without articles", async () => {
    const peer = await scriptedPeer(stored);
    expect(await bridgeTo(peer.url).call("sendlist", null)).toBe("error: The ERP passed no articles.");
  });

  it.each([
    ["getarticlelist", "", ["MUG", "0"]],
    ["getarticlelist", "", []],
    ["getarticlelist", "", { errors: ["error: The shop is down."] }],
    ["getarticle", { nummer: "MUG" }, { name: "Becher", preis_netto: 8.4, bilder: [{ path: "a.png" }] }],
    ["getarticle", { nummerintern: "TEE" }, [{ name: "Shirt" }, { name: "Shirt, grün" }]],
    ["getarticle", { nummer: "GONE" }, "error: The shop has no such product."],
    ["updatezahlungsstatus", { auftrag: "1001", zahlungsstatus: "bezahlt" }, "ok"],
  ])("forwards %s with %j and passes on %j", async (action, data, answer) => {
    const peer = await scriptedPeer(() => answer);
    expect(await bridgeTo(peer.url).call(action, data)).toEqual(answer);
    expect(peer.calls).toMatchObject([{ action, data }]);
  });
});
