import { once } from "node:events";
import ssh2 from "ssh2";
import { describe, expect, onTestFinished, test } from "vitest";
import { ActionNeededError } from "../../../src/shops/errors.js";
import { makeKey } from "../../support/file-server-programs.js";
import { hasFileServers, hasSshd } from "../../support/file-servers.js";
import { expectFailure, folderForTest, listInbox, serverForTest } from "./support.js";

/** Asks for the password by prompt only, which real servers do through PAM and so only for system users. */
async function startPromptingServer() {
  const hostKey = makeKey(folderForTest(), "host", "-t", "ecdsa");
  const attempts = [];
  const server = new ssh2.Server({ hostKeys: [hostKey.privateKey] }, (client) => {
    client.on("error", () => {});
    client.on("authentication", (login) => {
      attempts.push(login.method);
      if (login.method !== "keyboard-interactive") return login.reject(["keyboard-interactive"]);
      login.prompt([{ prompt: "Password: ", echo: false }], ([answer]) =>
        answer === "secret" ? login.accept() : login.reject(),
      );
    });
    client.on("session", (accept) =>
      accept().on("sftp", (acceptSftp) => {
        const sftp = acceptSftp();
        sftp.on("STAT", (id) => sftp.attrs(id, { mode: 0o40755 }));
        sftp.on("OPENDIR", (id) => sftp.handle(id, Buffer.from("in")));
        sftp.on("READDIR", (id) => sftp.status(id, ssh2.utils.sftp.STATUS_CODE.EOF));
        sftp.on("CLOSE", (id) => sftp.status(id, ssh2.utils.sftp.STATUS_CODE.OK));
      }),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const apiUrl = `sftp://127.0.0.1:${server.address().port}`;
  return { attempts, settings: { apiUrl, apiUser: "partner", apiKey: "secret", hostKey: hostKey.fingerprint } };
}

describe.skipIf(!hasFileServers)("SFTP", () => {
  test.for(["proftpd", "sshd"])("accepts a pin of any of the keys of %s", async (program, { skip }) => {
    skip(program === "sshd" && !hasSshd);
    const { settings, hostKeys } = await serverForTest("sftp", { program, hostKeyTypes: ["ed25519", "ecdsa", "rsa"] });
    for (const { fingerprint, publicKey } of hostKeys) {
      for (const hostKey of [fingerprint, `[127.0.0.1]:22 ${publicKey}`]) {
        expect(await listInbox({ ...settings, hostKey })).toEqual([]);
      }
    }
  });

  test("starts no login without the pinned key, and names the one that it was shown", async () => {
    const { settings, attempts } = await startPromptingServer();
    const other = makeKey(folderForTest(), "other", "-t", "ed25519");
    for (const hostKey of [undefined, other.fingerprint, other.publicKey]) {
      await expectFailure(listInbox({ ...settings, hostKey }), ActionNeededError, `${settings.hostKey}. Compare`);
    }
    expect(attempts).toEqual([]);
  });

  test("answers a prompt for the password", async () => {
    const { settings } = await startPromptingServer();
    expect(await listInbox(settings)).toEqual([]);
    await expectFailure(listInbox({ ...settings, apiKey: "wrong" }), ActionNeededError, "refused the login");
  });

  test("logs in with a private key, also one that has lost its line breaks", async () => {
    const { settings, userKey } = await serverForTest("sftp");
    for (const lineBreak of ["\n", "\r\n", " ", ""]) {
      expect(await listInbox({ ...settings, apiKey: userKey.privateKey.replaceAll("\n", lineBreak) })).toEqual([]);
    }
  });

  test("does not send an unreadable key as a password", async () => {
    const { settings, attempts } = await startPromptingServer();
    const { privateKey } = makeKey(folderForTest(), "key", "-t", "ed25519", "-N", "passphrase");
    for (const apiKey of [privateKey, privateKey.slice(0, 99), privateKey.slice(99), "PuTTY-User-Key-File-3: x"]) {
      await expectFailure(listInbox({ ...settings, apiKey }), ActionNeededError, "private key cannot be read");
    }
    expect(attempts).toEqual([]);
  });
});
