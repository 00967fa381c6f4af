import type { Command } from "commander";
import type { Run } from "./runner.js";

export function addInboundCommands(_program: Command, _run: Run): void {}
