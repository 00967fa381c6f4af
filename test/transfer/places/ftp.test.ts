import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { createServer as createTlsServer, TLSSocket } from "node:tls";
import { generate } from "selfsigned";
import { describe, expect, onTestFinished, test } from "vitest";
import { ActionNeededError, TryAgainError } from "../../../src/shops/errors.js";
import { FileError } from "../../../src/transfer/file-error.js";
import { openPlace } from "../../../src/transfer/places/open-place.js";
import { hasFileServers } from "../../support/file-servers.js";
import { expectFailure, listInbox, serverForTest } from "./support.js";

const login = { apiUser: "partner", apiKey: "secret", hostKey: `SHA256:${"A".repeat(43)}` };
const [cert, key] = ["cert.pem", "key.pem"].map((name) => readFileSync(join(process.env.TEST_SCRATCH, name)));
const stranger = await generate(undefined, { algorithm: "sha256" }).then((pem) => ({
  cert: pem.cert,
  key: pem.private,
}));

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return server.address().port;
}

/** For what a real server cannot be told to do. It says yes to each command that `replies` does not name. */
async function startScriptedServer(protocol, replies, tls = { cert, key }) {
  const answers = { USER: "331 Go on", PWD: '257 "/"', SIZE: "213 2", MDTM: "213 20240101000000", ...replies };
  const commands = [];
  function serve(socket) {
    const lines = createInterface(socket.on("error", () => {})).on("error", () => {});
    lines.on("line", (line) => {
      const [verb] = line.split(" ");
      commands.push(verb);
      socket.write(`${answers[verb] ?? "200 Yes"}\r\n`);
      if (verb !== "AUTH" || answers.AUTH) return;
      lines.close();
      serve(new TLSSocket(socket, { isServer: true, ...tls }));
    });
  }
  const port = await listen(createServer((socket) => socket.write("220 Hello\r\n", () => serve(socket))));
  return { commands, settings: { ...login, apiUrl: `${protocol}://127.0.0.1:${port}` } };
}

const passive = async (dataServer) => `229 (|||${await listen(dataServer)}|)`;

describe("FTPS", () => {
  test("sends no login to a server without TLS or with an unknown certificate", async () => {
    const plain = await startScriptedServer("ftps", { AUTH: "500 What?" });
    await expectFailure(listInbox(plain.settings), ActionNeededError, "refuses to encrypt");
    const unknown = await startScriptedServer("ftps", {}, stranger);
    await expectFailure(listInbox(unknown.settings), ActionNeededError, "is not trusted");
    expect([...plain.commands, ...unknown.commands]).not.toContain("USER");
  });

  test("does not go on if data would be plain", async () => {
    const { settings } = await startScriptedServer("ftps", { PROT: "534 No" });
    await expectFailure(listInbox(settings), ActionNeededError, "refuses to encrypt");
  });

  test("sends nothing over a data connection with an unknown certificate", async () => {
    const received = [];
    const data = createTlsServer(stranger, (socket) => socket.on("data", (bytes) => received.push(bytes)));
    const { settings } = await startScriptedServer("ftps", { EPSV: await passive(data), STOR: "150 Send" });
    const writing = openPlace(settings).use((files) => files.write(["out", "a"], Buffer.from("x")));
    await expectFailure(writing, TryAgainError, "CERT");
    await once(data.close(), "close");
    expect(received).toEqual([]);
  });

  test.skipIf(!hasFileServers)("is recommended when a server demands it", async () => {
    const { settings } = await serverForTest("ftps");
    const apiUrl = settings.apiUrl.replace("ftps:", "ftp:");
    await expectFailure(listInbox({ ...settings, apiUrl }), ActionNeededError, "ftps://");
  });
});

describe("FTP", () => {
  const read = ({ settings }, maxBytes) => openPlace(settings).use((files) => files.read(["in", "a"], maxBytes));
  const sending = (text) => passive(createServer((socket) => socket.on("error", () => {}).end(text)));

  test("keeps data connections on the server's own address", async () => {
    const port = await listen(createServer((socket) => socket.end("ok")));
    const PASV = `227 (127,0,0,2,${port >> 8},${port & 255})`;
    const server = await startScriptedServer("ftp", { EPSV: "500 What?", PASV, RETR: "150 Here\r\n226 Done" });
    expect(String(await read(server, 2))).toBe("ok");
  });

  test("refuses a file that has grown past the limit", async () => {
    const server = await startScriptedServer("ftp", { EPSV: await sending("grown"), RETR: "150 Here\r\n226 Done" });
    await expectFailure(read(server, 2), FileError, "larger");
  });

  test("gives no part of a file whose transfer broke off", async () => {
    const server = await startScriptedServer("ftp", { EPSV: await sending("o"), RETR: "150 Here\r\n426 Broken" });
    await expectFailure(read(server, 2), TryAgainError, "426");
  });

  test("takes no further step after a reset in mid-transfer, whose reply is still due", async () => {
    const EPSV = await passive(createServer((socket) => socket.once("data", () => socket.resetAndDestroy())));
    const { settings } = await startScriptedServer("ftp", { EPSV, STOR: "150 Send" });
    await openPlace(settings).use(async (files) => {
      await expectFailure(files.write(["out", "a"], Buffer.alloc(2 ** 25)), TryAgainError);
      await expectFailure(files.find(["out", "a"]), TryAgainError);
    });
  });

  test("finds in the listing a file about which the server will not talk", async () => {
    const EPSV = await sending("type=file;size=2;modify=20240101000000; a\r\n");
    const replies = { EPSV, LIST: "150 Here\r\n226 Done", SIZE: "550 No", RETR: "550 No" };
    await expectFailure(read(await startScriptedServer("ftp", replies), 2), ActionNeededError, "550 No");
  });

  test.each([
    ["421 Not now, secret", TryAgainError],
    ["530 Sorry, the maximum number of clients are already connected", TryAgainError],
    ["530 secret is wrong", ActionNeededError],
  ])("classes the answer %s to a login, and does not repeat the password", async (PASS, type) => {
    const { settings } = await startScriptedServer("ftp", { PASS });
    expect((await expectFailure(listInbox(settings), type)).message).not.toContain("secret");
  });

  test("never sends a private key", async () => {
    const { settings, commands } = await startScriptedServer("ftp", {});
    const apiKey = "-----BEGIN OPENSSH PRIVATE KEY-----";
    await expectFailure(listInbox({ ...settings, apiKey }), ActionNeededError, "only with SFTP");
    expect(commands).toEqual([]);
  });
});

test.for(["ftp", "ftps", "sftp"])("%s tries again if a server is silent, hangs up or babbles", async (protocol) => {
  for (const greet of [() => {}, (socket) => socket.end(), (socket) => socket.end("SSH-2.0-x\r\n".repeat(9))]) {
    const server = createServer((socket) => greet(socket.on("error", () => {}).resume()));
    const apiUrl = `${protocol}://127.0.0.1:${await listen(server)}`;
    await expectFailure(listInbox({ ...login, apiUrl }, undefined, 100), TryAgainError);
    await once(server.close(), "close");
  }
});
