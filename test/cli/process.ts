import { onTestFinished } from "vitest";
import { spawnCommand } from "../support/spawn.js";

function start(environment, args, nodeFlags) {
  const command = spawnCommand(environment, args, nodeFlags);
  onTestFinished(() => command.stop("SIGKILL"));
  return command;
}

/** Runs the built command to its end. */
export function shopimporter(environment, ...args) {
  return start(environment, args).ended;
}

export async function startServer({ nodeFlags, ...environment }, ...args) {
  const server = start(environment, ["serve", ...args], nodeFlags);
  const url = await server.url;
  if (!url) throw new Error(`The server did not start: ${server.output.stderr}`);
  return { ...server, url };
}
