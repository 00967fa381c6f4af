import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { SentenceTranslator } from "../../../src/language/sentences.js";
import { GERMAN_PLACES } from "../../../src/transfer/places/german.js";
import { openPlace } from "../../../src/transfer/places/open-place.js";
import { hasFileServers, hasSshd, hasVsftpd, startFileServer } from "../../support/file-servers.js";

export const SERVERS = [
  { title: "SFTP on ProFTPD", protocol: "sftp", available: hasFileServers },
  { title: "FTP on ProFTPD", protocol: "ftp", available: hasFileServers },
  { title: "FTPS on ProFTPD", protocol: "ftps", available: hasFileServers },
  { title: "FTP without MLSD", protocol: "ftp", available: hasFileServers, config: ["FactsAdvertise off"] },
  { title: "SFTP on OpenSSH", protocol: "sftp", available: hasSshd, program: "sshd" },
  { title: "FTP on vsftpd", protocol: "ftp", available: hasVsftpd, program: "vsftpd" },
  { title: "FTPS on vsftpd", protocol: "ftps", available: hasVsftpd, program: "vsftpd" },
];

export async function serverForTest(protocol, options) {
  const server = await startFileServer(protocol, options);
  onTestFinished(server.stop);
  return server;
}

export function folderForTest() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "shopimporter-place-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function put(folder, path, content = "order") {
  const file = join(folder, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}

export const listInbox = (settings, ...rest) => openPlace(settings, ...rest).use((files) => files.list("in"));

const forgetKnown = new SentenceTranslator([Object.fromEntries(Object.keys(GERMAN_PLACES).map((key) => [key, ""]))]);

/** Also checks that each sentence of the message has its German. */
export async function expectFailure(promise, type, text = "") {
  const error = await promise.then(
    () => expect.unreachable("It did not fail."),
    (thrown) => thrown,
  );
  expect(error.message).toMatch(text);
  expect(error, error.message).toBeInstanceOf(type);
  expect(forgetKnown.translate(error.message).trim()).toBe("");
  return error;
}
