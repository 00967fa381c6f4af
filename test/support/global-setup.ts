import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { generate } from "selfsigned";
import { openEmbeddedDatabase } from "../../src/store/embedded-database.js";
import { hasFileServers } from "./file-servers.js";
import { postgresBin } from "./postgres-bin.js";
import { hasSmarty } from "./smarty.js";

function need(available, what, tests) {
  if (available) return;
  if (process.env.CI) throw new Error(`CI is set, so ${what} is required.`);
  console.log(`Skipping ${tests}: they need ${what}.`);
}

function findOnPath(names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export default async function setup() {
  const hasPhp = spawnSync("php", ["--version"]).status === 0;
  need(hasPhp, "PHP on the PATH", "the comparisons with real PHP");
  need(hasSmarty, "PHP's Smarty 4 with the extensions xml and mbstring", "the comparisons with real Smarty");
  need(hasFileServers, "ProFTPD with mod_sftp, ssh-keygen and openssl", "the tests with SFTP and FTP servers");
  const chromium = process.env.CHROMIUM ?? findOnPath(["chromium", "chromium-browser", "google-chrome"]);
  need(chromium, "Chromium on the PATH or in CHROMIUM", "the tests in a browser");
  need(process.env.TEST_DATABASE_URL, "a Postgres server in TEST_DATABASE_URL", "the store and sync tests on a server");

  need(postgresBin, "Postgres's programs in /usr/lib/postgresql or POSTGRES_BIN", "the simulations on a server");

  // Creating a database takes seconds, so tests copy this one.
  const scratch = mkdtempSync(join(tmpdir(), "shopimporter-test-"));
  mkdirSync(join(scratch, "template"));
  await (await openEmbeddedDatabase(join(scratch, "template"))).close();

  const extensions = [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }];
  const tls = await generate([{ name: "commonName", value: "127.0.0.1" }], { algorithm: "sha256", extensions });
  writeFileSync(join(scratch, "cert.pem"), tls.cert);
  writeFileSync(join(scratch, "key.pem"), tls.private);

  const trusted = process.env.NODE_EXTRA_CA_CERTS ? readFileSync(process.env.NODE_EXTRA_CA_CERTS, "utf8") : "";
  writeFileSync(join(scratch, "trusted.pem"), `${trusted}\n${tls.cert}`);

  Object.assign(process.env, {
    TEST_SCRATCH: scratch,
    TEST_CHROMIUM: chromium ?? "",
    TEST_HAS_PHP: hasPhp ? "1" : "",
    NODE_EXTRA_CA_CERTS: join(scratch, "trusted.pem"),
  });
  return () => rmSync(scratch, { recursive: true, force: true });
}
