import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeEach, describe, expect, test } from "vitest";
import { ActionNeededError } from "../../../src/shops/errors.js";
import { FileError } from "../../../src/transfer/file-error.js";
import { openPlace } from "../../../src/transfer/places/open-place.js";
import { expectFailure, folderForTest, put, SERVERS, serverForTest } from "./support.js";

const namesIn = async (files, folder) => (await files.list(folder)).map(({ name }) => name).sort();

describe.for([{ title: "a local folder", available: true }, ...SERVERS])("$title", (kind) => {
  if (!kind.available) return test.skip("needs its server");
  let folder;
  let place;
  beforeEach(async () => {
    const server = kind.protocol && (await serverForTest(kind.protocol, kind));
    folder = server?.folder ?? folderForTest();
    place = openPlace(server?.settings ?? { apiUrl: pathToFileURL(folder).href }, folder);
  });

  test("writes, replaces, reads, moves and removes, and creates the folders for it", async () => {
    await place.use(async (files) => {
      for (const content of [randomBytes(200_001), Buffer.alloc(0), Buffer.from("a\r\nb\n")]) {
        await files.write(["out", ".a.xml.tmp"], content);
        expect(await files.find(["out", ".a.xml.tmp"])).toMatchObject({ name: ".a.xml.tmp", size: content.length });
        expect((await files.read(["out", ".a.xml.tmp"], content.length)).equals(content)).toBe(true);
      }
      expect(await files.move(["out", ".a.xml.tmp"], ["done", "a.xml"])).toBe(true);
      expect(readFileSync(join(folder, "done/a.xml"), "utf8")).toBe("a\r\nb\n");
      await files.remove(["done", "a.xml"]);
    });
    expect(readdirSync(folder, { recursive: true }).sort()).toEqual(["done", "out"]);
  });

  test("lists regular files only, with their size and their time to the second", async () => {
    const facts = { name: "a.xml", size: 5, modifiedAt: new Date("2021-07-04T05:06:07Z") };
    utimesSync(put(folder, "in/a.xml"), facts.modifiedAt, facts.modifiedAt);
    mkdirSync(join(folder, "in/folder"));
    symlinkSync("a.xml", join(folder, "in/link"));
    // ProFTPD's MLSD calls a FIFO a file.
    if (!/^FTPS? on ProFTPD/.test(kind.title)) execFileSync("mkfifo", [join(folder, "in/fifo")]);
    await place.use(async (files) => {
      expect(await files.list("in")).toEqual([facts]);
      expect(await files.find(["in", "a.xml"])).toEqual(facts);
      expect(await files.read(["in", "folder"], 9999)).toBeUndefined();
      expect(await files.read(["in", "fifo"], 9999)).toBeUndefined();
    });
  });

  test("takes a missing file or folder for no error", async () => {
    await place.use(async (files) => {
      expect(await files.list("in")).toEqual([]);
      rmSync(join(folder, "in"), { recursive: true });
      expect(await files.find(["in", "a"])).toBeUndefined();
      expect(await files.read(["in", "a"], 9)).toBeUndefined();
      expect(await files.move(["in", ".a"], ["done", "a"])).toBe(false);
      await files.remove(["in", "a"]);
    });
  });

  test("handles odd names, and passes over those that it cannot", async () => {
    const names = ["a b.xml", " lead", "Müller €.csv", "*", "-x", "[a]?", "a;b=c", '"q"', "%41", "~", "total"].sort();
    for (const name of names) put(folder, `in/${name}`, name);
    put(folder, "in/back\\slash");
    writeFileSync(Buffer.concat([Buffer.from(`${folder}/in/M`), Buffer.from([0xfc]), Buffer.from("ller")]), "");
    await place.use(async (files) => {
      expect(await namesIn(files, "in")).toEqual(names);
      const passedOver = [];
      await files.list("in", (name) => passedOver.push(name));
      expect(passedOver.sort()).toEqual(["M\ufffdller", "back\\slash"]);
      for (const name of names) {
        expect(String(await files.read(["in", name], 99))).toBe(name);
        expect(await files.move(["in", name], ["done", name])).toBe(true);
        expect(await files.find(["in", name])).toBeUndefined();
      }
      put(folder, "done/~~line\nbreak");
      expect(await namesIn(files, "done")).toEqual(expect.arrayContaining(names));
    });
  });

  test("refuses a file that is too large or a name that is a path, and goes on", async () => {
    put(folder, "in/a");
    await place.use(async (files) => {
      await expectFailure(files.read(["in", "a"], 4), FileError, "larger than 4 bytes");
      for (const name of ["../a", "..", "", "a\r\nb"]) {
        await expectFailure(files.write(["out", name], Buffer.from("x")), ActionNeededError, "cannot be named");
      }
      expect(String(await files.read(["in", "a"], 5))).toBe("order");
    });
  });

  test("runs calls in turn, and passes the work's own error on", async () => {
    const own = Object.assign(new Error("mine"), { code: "ENOENT" });
    const work = async (files) => {
      const [, content] = await Promise.all([files.write(["out", "a"], Buffer.from("x")), files.read(["out", "a"], 1)]);
      expect(String(content)).toBe("x");
      throw own;
    };
    await expect(place.use(work)).rejects.toBe(own);
  });
});
