import { expect, onTestFinished, test } from "vitest";
import { hasFileServers, startFileServer } from "../../support/file-servers.js";
import { useGateway } from "../../support/gateway.js";
import { partnerIn } from "./partner.js";
import { csvFile } from "./samples.js";

const gateway = useGateway();

test.runIf(hasFileServers).each(["sftp", "ftps", "ftp"])(
  "orders come in and tracking goes out by %s",
  async (protocol) => {
    const { settings, folder, stop } = await startFileServer(protocol);
    onTestFinished(stop);
    const { drop, list, collect } = partnerIn(folder);
    const { erp, admin } = await gateway.addShop({ driver: "files", settings: { ...settings, settleSeconds: 100 } });
    const { ok, warnings } = (await admin("POST", "/check")).body;
    expect([ok, warnings.length]).toEqual([true, protocol === "ftp" ? 1 : 0]);

    drop("März 1.csv", csvFile(), 200);
    drop("bad.csv", "nothing", 200);
    drop("writing.csv", csvFile([{ internet: "2" }]), 0);
    expect(await erp.importedIds()).toEqual(["00123"]);
    expect([list("in"), list("done"), list("failed")]).toEqual([
      ["writing.csv"],
      ["März 1.csv"],
      ["bad.csv", "bad.csv.error.txt"],
    ]);

    for (const files of [[expect.stringContaining("<tracking>001</tracking>")], []]) {
      await erp.ship("00123", "001");
      await gateway.deliver();
      expect([collect().map(({ text }) => text), list("out")]).toEqual([files, []]);
    }
    expect(gateway.logs.join()).not.toContain(settings.apiKey);
  },
);
