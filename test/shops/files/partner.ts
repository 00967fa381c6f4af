import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll } from "vitest";
import { useGateway } from "../../support/gateway.js";

export const FILES_ROOT = process.env.TEST_SCRATCH;

/** The partner's side of a place. */
export function partnerIn(folder = mkdtempSync(join(FILES_ROOT, "partner-"))) {
  const list = (name) => (existsSync(join(folder, name)) ? readdirSync(join(folder, name)).sort() : []);
  const text = (path) => readFileSync(join(folder, path), "utf8");
  return {
    folder,
    apiUrl: pathToFileURL(folder).href,
    list,
    text,
    /** A file that was last written this long ago. */
    drop(name, content, ageSeconds = 60) {
      mkdirSync(join(folder, "in"), { recursive: true });
      writeFileSync(join(folder, "in", name), content);
      const at = Date.now() / 1000 - ageSeconds;
      utimesSync(join(folder, "in", name), at, at);
    },
    /** Takes the finished files away. */
    collect: () =>
      list("out")
        .filter((name) => !name.startsWith("."))
        .map((name) => {
          const file = { name, text: text(`out/${name}`) };
          rmSync(join(folder, "out", name));
          return file;
        }),
  };
}

export function useFilesGateway(options) {
  const gateway = useGateway(options);
  beforeAll(async () => {
    gateway.environment.FILES_ROOT = FILES_ROOT;
    await gateway.restart();
  });
  return Object.assign(gateway, {
    async addPartner(settings = {}, driver = "files") {
      const partner = partnerIn();
      return { ...partner, ...(await gateway.addShop({ driver, settings: { apiUrl: partner.apiUrl, ...settings } })) };
    },
  });
}
