import { Command } from "commander";
import { readConfig } from "../runtime/config.js";
import { manifest } from "../runtime/manifest.js";
import { withAdminClient } from "./admin-client.js";
import { addAlertCommands } from "./alert-commands.js";
import { addBackupCommands } from "./backup-commands.js";
import { addBridgeCommand } from "./bridge-command.js";
import { addDeliveryCommands } from "./delivery-commands.js";
import { addDriverCommand } from "./driver-command.js";
import { addFileCommands } from "./file-commands.js";
import { addFulfillerCommands } from "./fulfiller-commands.js";
import { addInboundCommands } from "./inbound-commands.js";
import { addOrderCommands } from "./order-commands.js";
import { addOutboxCommands } from "./outbox-commands.js";
import { print } from "./output.js";
import { addPollCommand } from "./poll-command.js";
import type { Run } from "./runner.js";
import { addServeCommand } from "./serve-command.js";
import { addShopCommands } from "./shop-commands.js";
import { addStockCommand } from "./stock-command.js";
import { addSupplierCommands } from "./supplier-commands.js";
import { addTokenCommand } from "./token-command.js";

export function createProgram(environment: NodeJS.ProcessEnv): Command {
  const { description, version } = manifest();
  const program = new Command("shopimporter").description(description).version(version);
  const run: Run = async (command, work) => {
    print(await withAdminClient(readConfig(environment), work), command.opts().json === true);
  };
  addServeCommand(program, () => readConfig(environment));
  addDriverCommand(program, run);
  addShopCommands(program, run);
  addOrderCommands(program, run);
  addOutboxCommands(program, run);
  addPollCommand(program, run);
  addStockCommand(program, run);
  addFileCommands(program);
  addFulfillerCommands(program, run);
  addDeliveryCommands(program, run);
  addSupplierCommands(program, run);
  addInboundCommands(program, run);
  addAlertCommands(program, run);
  addBackupCommands(program, run, () => readConfig(environment));
  addTokenCommand(program, () => readConfig(environment));
  addBridgeCommand(program);
  return program;
}
