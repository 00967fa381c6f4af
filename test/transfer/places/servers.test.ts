import { chmodSync, existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { ActionNeededError, TryAgainError } from "../../../src/shops/errors.js";
import { openPlace } from "../../../src/transfer/places/open-place.js";
import { makeKey } from "../../support/file-server-programs.js";
import { expectFailure, folderForTest, listInbox, put, SERVERS, serverForTest } from "./support.js";

describe.for(SERVERS)("$title", (kind) => {
  if (!kind.available) return test.skip("needs its server");
  let server;
  let place;
  beforeEach(async () => {
    server = await serverForTest(kind.protocol, kind);
    place = openPlace(server.settings, undefined);
    put(server.folder, "in/a");
  });
  const at = (path) => ({ ...server.settings, apiUrl: server.settings.apiUrl.replace(server.folder, path) });

  test("takes /~/ and no path from the home, and creates no mistyped base", async () => {
    put(server.folder, "../in/home");
    put(server.folder, "a ü/in/below");
    expect(await listInbox(at(""))).toMatchObject([{ name: "home" }]);
    expect(await listInbox(at("/~/exchange/a%20ü/"))).toMatchObject([{ name: "below" }]);
    await expectFailure(listInbox(at("/~/exchange/typo")), ActionNeededError, "no folder exchange/typo");
    expect(existsSync(join(server.folder, "typo"))).toBe(false);
    await server.idle();
  });

  test("never takes a denied file for a missing one", async () => {
    const inbox = join(server.folder, "in");
    const denied = (promise) => expectFailure(promise, ActionNeededError, "was refused");
    onTestFinished(() => chmodSync(inbox, 0o700));
    chmodSync(put(server.folder, "in/.locked"), 0);
    await place.use(async (files) => {
      await denied(files.read(["in", ".locked"], 9));
      chmodSync(inbox, 0o500);
      await denied(files.move(["in", "a"], ["done", "a"]));
      await denied(files.remove(["in", ".locked"]));
      await denied(files.write(["in", "b"], Buffer.from("x")));
      chmodSync(inbox, 0o100);
      // ProFTPD's FTP shows such a folder as empty.
      if (kind.program || kind.protocol === "sftp") await denied(files.list("in"));
      expect(await files.find(["in", "a"])).toBeDefined();
      chmodSync(inbox, 0);
      await denied(files.find(["in", "a"]));
      await denied(files.move(["in", "a"], ["done", "a"]));
    });
  });

  test("does not call a file gone whose target is in the way", async () => {
    mkdirSync(join(server.folder, "done/a/b"), { recursive: true });
    const moving = place.use((files) => files.move(["in", "a"], ["done", "a"]));
    await expectFailure(moving, ActionNeededError, "in/a → done/a");
  });

  test("says that the login is wrong, without the secret", async () => {
    const apiKey = kind.program === "sshd" ? makeKey(folderForTest(), "key", "-t", "ecdsa").privateKey : "wrong-secret";
    const error = await expectFailure(
      listInbox({ ...server.settings, apiKey }),
      ActionNeededError,
      "refused the login",
    );
    expect(error.message).not.toContain(apiKey);
    await server.idle();
  });

  test("fails each step once the connection has dropped", async () => {
    await place.use(async (files) => {
      server.freeze();
      const waiting = expectFailure(files.move(["in", "a"], ["done", "a"]), TryAgainError);
      await server.dropConnections();
      await waiting;
      await expectFailure(files.find(["in", "a"]), TryAgainError);
    });
  });

  test("gives up on a server that has stopped answering", async () => {
    await place.use(async (files) => {
      server.freeze();
      vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
      onTestFinished(() => vi.useRealTimers());
      const waiting = expectFailure(files.list("in"), TryAgainError, "no answer for 20 s");
      await vi.advanceTimersByTimeAsync(20_000);
      await waiting;
    });
  });
});
