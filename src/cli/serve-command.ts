import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import type { Command } from "commander";
import { SECOND } from "../commerce/time.js";
import { type Gateway, startGateway } from "../gateway.js";
import type { Config } from "../runtime/config.js";
import { announcedServer } from "../runtime/data-dir.js";
import { DataDirInUseError } from "../runtime/storage.js";
import { erpSetup } from "./output.js";

const DEMO_SLUG = "demo";
const WAIT_FOR_DATA_DIR_MS = 30 * SECOND;

export function addServeCommand(program: Command, config: () => Config): void {
  program
    .command("serve")
    .description("run the gateway")
    .option("--demo", "add a shop with sample orders, and print what to enter in Xentral")
    .action(async ({ demo }: { demo?: boolean }) => {
      // On a large machine, V8 lets garbage grow to four times the live data before it collects.
      setFlagsFromString("--heap-growing-percent=50");
      // The handlers stay, since a terminal and npm may each send the signal.
      const signal = new Promise<NodeJS.Signals>((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
      const gateway = await start(config());
      const { log } = gateway.sync;
      try {
        log.info({ url: gateway.url }, "listening");
        if (demo) await introduceDemo(gateway);
        log.info({ signal: await signal }, "stopping");
      } finally {
        await gateway.stop();
      }
      log.info("stopped");
    });
}

/** Waits for a command, or a server that is stopping, to let go of the embedded database. */
async function start(config: Config): Promise<Gateway> {
  const giveUpAt = performance.now() + WAIT_FOR_DATA_DIR_MS;
  for (;;) {
    try {
      return await startGateway(config, { role: "server" });
    } catch (error) {
      const passing = error instanceof DataDirInUseError && !(await announcedServer(config.dataDir));
      if (!passing || performance.now() > giveUpAt) throw error;
      await sleep(200);
    }
  }
}

async function introduceDemo({ url, shops, importUrl }: Gateway): Promise<void> {
  const shop = (await shops.find(DEMO_SLUG)) ?? (await shops.add({ slug: DEMO_SLUG, driver: "demo" }));
  // A real shop's key and token are never shown again.
  if (shop.driver !== "demo") return;
  const lines = [
    `The gateway is running at ${url}, with a demo shop.`,
    `Its pages are at ${url}/admin/. "npx shopimporter token" prints the token to sign in with.`,
    "",
    ...erpSetup({ ...shop, importUrl: importUrl(shop.slug) }),
    "",
    "To see the carts that Xentral would get, run this in another terminal:",
    "",
    `  npx shopimporter poll ${DEMO_SLUG}`,
  ];
  console.log(`\n${lines.join("\n")}\n`);
}
