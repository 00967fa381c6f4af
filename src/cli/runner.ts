import type { Command } from "commander";
import type { AdminClient } from "./admin-client.js";
import type { Report } from "./output.js";

/** Runs a command against the admin API and prints its report. */
export type Run = (command: Command, work: (api: AdminClient) => Promise<Report>) => Promise<void>;

export interface PageFlags {
  limit?: string;
  before?: string;
}

/** Adds a command that reports, and so takes `--json`. */
export function reporting(parent: Command, usage: string, description: string): Command {
  return parent.command(usage).description(description).option("--json", "print the admin API's answer");
}

export function paged(command: Command): Command {
  return command
    .option("--limit <count>", "entries per page (default: 100)")
    .option("--before <cursor>", "the next page");
}
