import { describe, expect, it } from "vitest";
import { CORRECT_TOKEN, IMPORT_KEY, IMPORT_TOKEN } from "../support/erp.js";
import { serve } from "../support/http-server.js";
import { bridgeTo, canRunBridge, scriptedPeer, stoppedServer } from "./bridge.js";

const ARTICLES = [{ artikelid: "1", nummer: "MUG" }];
const answering = (status, body) => serve((_request, response) => response.writeHead(status).end(body));
const peerWith = async (answer) => (await scriptedPeer(() => answer)).url;

async function expectHarmlessAnswers(bridge, cause) {
  const error = expect.stringMatching(new RegExp(`^error: .*${cause}`));
  const expected = {
    auth: error,
    getauftraegeanzahl: 0,
    getauftrag: null,
    deleteauftrag: error,
    updateauftrag: error,
    storniereauftrag: error,
    updatezahlungsstatus: error,
    sendlistlager: error,
    sendlist: error,
    getarticlelist: { errors: [error] },
    getarticle: error,
  };
  const answers = {};
  for (const action of Object.keys(expected)) answers[action] = await bridge.call(action, ARTICLES);
  expect(answers).toEqual(expected);
  const shown = JSON.stringify([answers, bridge.log]);
  for (const secret of [IMPORT_KEY, IMPORT_TOKEN, CORRECT_TOKEN]) expect(shown).not.toContain(secret);
}

describe.skipIf(!canRunBridge)("the bridge on a bad day", () => {
  it.each([
    ["the gateway is down", stoppedServer, {}, "cannot be reached.*is running"],
    ["no answer comes", () => serve(() => {}), { timeoutMs: 50 }, "cannot be reached"],
    ["a proxy has lost the gateway", () => answering(502, "<h1>Bad Gateway</h1>"), {}, "HTTP 502"],
    ["a proxy limits the size", () => answering(413, "<h1>Too Large</h1>"), {}, "accept 64 MiB"],
    ["a web page answers", () => answering(200, `<html>${IMPORT_TOKEN}</html>`), {}, "not from the gateway"],
    ["the answer is cut short", () => peerWith(Buffer.from('a:1:{i:0;s:9:"ab')), {}, "not from the gateway"],
    ["the answer is a stray map", () => peerWith({ some: "thing" }), {}, "wrong type"],
    ["the answer holds an object", () => peerWith(Buffer.from('a:1:{i:0;O:8:"Tripwire":0:{}}')), {}, "wrong type"],
    ["the answer contains itself", () => peerWith(Buffer.from("a:1:{i:0;a:1:{i:0;R:2;}}")), {}, "wrong type"],
    ["the gateway reports an error", () => peerWith("error: It's <b>bad</b>"), {}, "It’s ‹b›bad"],
    ["the form was never saved", () => null, { key: null, token: null }, "URL is missing"],
    ["the URL is not for HTTP", () => "gateway.invalid/importer/shop/", {}, "URL is missing or malformed"],
    ["the key is too short", stoppedServer, { key: "short" }, "32 characters"],
    ["curl is missing", stoppedServer, { ini: ["disable_functions=curl_exec"] }, "extensions curl"],
    ["the ERP's database and log throw", stoppedServer, { broken: ["database", "logger"] }, "failed: Error in"],
  ])("gives every action its harmless answer when %s", async (_case, url, options, cause) => {
    await expectHarmlessAnswers(bridgeTo(await url(), options), cause);
  });

  it("does not follow a redirect", async () => {
    const target = await scriptedPeer(() => "success");
    const url = await serve((request, response) =>
      response.writeHead(307, { location: target.url + request.url }).end(),
    );
    await expectHarmlessAnswers(bridgeTo(url), "redirects");
    expect(target.calls).toEqual([]);
  });

  it.each([
    ["getauftraegeanzahl", "3", 0],
    ["getauftraegeanzahl", -1, 0],
    ["getauftrag", [], null],
    ["getauftrag", { id: "1", warenkorbjson: "e30=" }, null],
    ["getauftrag", [{ id: "1" }], null],
    ["sendlistlager", "1", expect.stringMatching(/^error: /)],
    ["getarticlelist", { errors: [] }, { errors: [expect.stringMatching(/^error: /)] }],
    ["getarticle", [], expect.stringMatching(/^error: /)],
  ])("does not pass on to %s the answer %j", async (action, answer, expected) => {
    expect(await bridgeTo(await peerWith(answer)).call(action, ARTICLES)).toEqual(expected);
  });

  it.each([
    ["updateauftrag", { auftrag: "1001" }, 4, /shop 7: updateauftrag for 1001 failed.*will not repeat/],
    ["storniereauftrag", { auftrag: "1001" }, 4, /storniereauftrag for 1001 failed.*will not repeat/],
    ["getarticle", { nummerintern: "MUG" }, 4, /getarticle for MUG failed.*will not repeat/],
    ["deleteauftrag", { auftrag: "1001" }, 1, /deleteauftrag for 1001 failed.*is running\.$/],
  ])("tries %s as often as it is worth, then logs the failure", async (action, data, attempts, line) => {
    let calls = 0;
    const url = await serve((_request, response) => {
      calls++;
      response.writeHead(503).end();
    });
    const bridge = bridgeTo(url);
    await bridge.call(action, data);
    expect({ calls, log: bridge.log }).toEqual({ calls: attempts, log: [expect.stringMatching(line)] });
  });
});
