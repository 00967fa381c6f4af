import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import type { Command } from "commander";
import { restoreBackup } from "../runtime/backup-file.js";
import type { Config } from "../runtime/config.js";
import type { Run } from "./runner.js";

export function addBackupCommands(program: Command, run: Run, config: () => Config): void {
  program
    .command("backup <file>")
    .description("save the whole database, also while the gateway runs")
    .action((file: string, _flags: object, command: Command) =>
      run(command, async (api) => {
        // Under another name, so that a failed backup does not replace a good one.
        const draft = `${file}.part`;
        try {
          await pipeline(await api.download("/backup"), createWriteStream(draft, { mode: 0o600, flush: true }));
          await rename(draft, file);
        } finally {
          await rm(draft, { force: true });
        }
        return {
          json: {},
          lines: [`Wrote ${file}. It holds buyers' data, and is of no use without SECRET_KEY: keep both safe.`],
        };
      }),
    );

  program
    .command("restore <file>")
    .description("load a backup into a new database of either kind")
    .action(async (file: string) => {
      console.log(`Restored ${await restoreBackup(config(), file)} rows.`);
    });
}
