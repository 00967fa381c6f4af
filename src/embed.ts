import { startGateway as start } from "./gateway.js";
import { readConfig } from "./runtime/config.js";
import type { ShopDriver } from "./shops/contract.js";

/** How to run the gateway inside a program of your own. */
export interface GatewayOptions {
  /** Drivers beside the built-in ones and those in `DRIVERS`. */
  drivers?: readonly ShopDriver[];
  /** The variables of `shopimporter serve`, such as `PORT` and `DATABASE_URL`. The default is `process.env`. */
  environment?: Record<string, string | undefined>;
}

/** A gateway that is serving. */
export interface RunningGateway {
  /** Where this machine reaches it. */
  url: string;
  /** For its pages and its admin API. */
  adminToken: string;
  /** Lets running work finish for a few seconds, and closes the database. Call it on SIGTERM. */
  stop(): Promise<void>;
}

/** Runs the gateway as `shopimporter serve` does. It resolves once the gateway is ready. */
export async function startGateway({
  drivers,
  environment = process.env,
}: GatewayOptions = {}): Promise<RunningGateway> {
  const { url, adminToken, stop } = await start(readConfig(environment), { role: "server", drivers });
  return { url, adminToken, stop };
}
