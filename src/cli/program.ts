import { readFileSync } from "node:fs";
import { Command } from "commander";
import { z } from "zod";
import { readConfig } from "../runtime/config.js";
import { withAdminClient } from "./admin-client.js";
import { addBridgeCommand } from "./bridge-command.js";
import { addDriverCommand } from "./driver-command.js";
import { addOrderCommands } from "./order-commands.js";
import { addOutboxCommands } from "./outbox-commands.js";
import { print } from "./output.js";
import { addPollCommand } from "./poll-command.js";
import type { Run } from "./runner.js";
import { addServeCommand } from "./serve-command.js";
import { addShopCommands } from "./shop-commands.js";

const manifestSchema = z.object({ version: z.string(), description: z.string() });

export function createProgram(environment: NodeJS.ProcessEnv): Command {
  const manifest = manifestSchema.parse(
    JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")),
  );
  const program = new Command("shopimporter").description(manifest.description).version(manifest.version);
  const run: Run = async (command, work) => {
    print(await withAdminClient(readConfig(environment), work), command.opts().json === true);
  };
  addServeCommand(program, () => readConfig(environment));
  addDriverCommand(program, run);
  addShopCommands(program, run);
  addOrderCommands(program, run);
  addOutboxCommands(program, run);
  addPollCommand(program, run);
  addBridgeCommand(program);
  return program;
}
