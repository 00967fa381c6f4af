import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { ActionNeededError } from "../../../src/shops/errors.js";
import { openPlace } from "../../../src/transfer/places/open-place.js";
import { expectFailure, folderForTest, listInbox, put } from "./support.js";

let root;
let outside;
beforeEach(() => {
  root = join(folderForTest(), "files");
  outside = `${root}-outside`;
  for (const folder of [root, outside]) mkdirSync(folder);
});

test("needs a FILES_ROOT that exists", async () => {
  for (const filesRoot of [undefined, "", join(root, "typo")]) {
    await expectFailure(listInbox({ apiUrl: `file://${root}` }, filesRoot), ActionNeededError, "Set FILES_ROOT");
  }
});

test.for(["-outside", "/..", "/../files-outside/new", "/%2e%2e/files-outside", "/link", "/link/new/deep", "/partner"])(
  "refuses the root followed by %s, and creates nothing there",
  async (tail) => {
    mkdirSync(join(root, "partner"));
    for (const link of ["link", "partner/in"]) symlinkSync(outside, join(root, link));
    await expectFailure(listInbox({ apiUrl: `file://${root}${tail}` }, root), ActionNeededError, "outside FILES_ROOT");
    expect(readdirSync(outside)).toEqual([]);
  },
);

test("creates nothing through a link that leads nowhere", async () => {
  symlinkSync(join(outside, "new"), join(root, "in"));
  await expectFailure(listInbox({ apiUrl: `file://${root}` }, root), ActionNeededError);
  expect(readdirSync(outside)).toEqual([]);
});

test("creates its folder below the root, which may itself be a link", async () => {
  symlinkSync(root, join(outside, "root"));
  expect(await listInbox({ apiUrl: `file://${root}/..a/b%20c` }, join(outside, "root"))).toEqual([]);
  expect(readdirSync(join(root, "..a/b c"))).toEqual(["in"]);
});

test("neither reads nor writes through a link, and does not wait for a FIFO", async () => {
  const secret = put(outside, "secret", "mine");
  mkdirSync(join(root, "in"));
  symlinkSync(secret, join(root, "in/link"));
  execFileSync("mkfifo", [join(root, "in/fifo")]);
  await openPlace({ apiUrl: `file://${root}` }, root).use(async (files) => {
    for (const name of ["link", "fifo"]) {
      expect(await files.read(["in", name], 9)).toBeUndefined();
      await files.write(["in", name], Buffer.from("new"));
      expect(String(await files.read(["in", name], 9))).toBe("new");
    }
  });
  expect(readFileSync(secret, "utf8")).toBe("mine");
});
