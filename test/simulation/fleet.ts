import { onTestFinished } from "vitest";
import { spawnCommand } from "../support/spawn.js";

/** Gateways on one database, all started at once. Only the simulation may end one. */
export async function startFleet(environment, size) {
  const fleet = { urls: [], crashes: [] };
  const processes = [];
  async function start(index) {
    const gateway = spawnCommand(environment, ["serve"]);
    processes[index] = gateway;
    gateway.ended.then(
      ({ code, stderr }) => code !== null && fleet.crashes.push(`A gateway exited by itself: ${stderr.slice(-1500)}`),
    );
    fleet.urls[index] = await gateway.url;
  }
  fleet.killAndRestart = async (index) => {
    await processes[index].stop("SIGKILL");
    await start(index);
  };
  onTestFinished(() => Promise.all(processes.map((gateway) => gateway.stop("SIGKILL"))));
  await Promise.all(Array.from({ length: size }, (_, index) => start(index)));
  return fleet;
}
