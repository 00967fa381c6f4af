import type { Command } from "commander";
import type { Config } from "../runtime/config.js";
import { knownAdminToken } from "../runtime/data-dir.js";

export function addTokenCommand(program: Command, config: () => Config): void {
  program
    .command("token")
    .description("print the admin token, for signing in to the pages")
    .action(async () => {
      const token = await knownAdminToken(config());
      if (!token) throw new Error("There is no admin token yet. Start the gateway once, or set ADMIN_TOKEN.");
      console.log(token);
    });
}
