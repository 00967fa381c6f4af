import { resolve } from "node:path";
import { z } from "zod";
import { parseInput } from "../sync/errors.js";

const environmentSchema = z.object({
  PORT: z.coerce.number("must be a port number").int().min(0).max(65_535).default(3000),
  HOST: z.string().default("127.0.0.1"),
  PUBLIC_URL: z.url({ protocol: /^https?$/, error: "must be an address such as https://gateway.example" }).optional(),
  DATA_DIR: z.string().default("data"),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "must start with postgres://")
    .optional(),
  ADMIN_TOKEN: z.string().optional(),
  METRICS_TOKEN: z.string().optional(),
  SECRET_KEY: z.string().min(32, "must have 32 characters or more").optional(),
  FILES_ROOT: z.string().optional(),
  DRIVERS: z.string().default(""),
  LOG_LEVEL: z.enum(["fatal", "error", "warn", "info", "debug", "trace", "silent"]).default("info"),
});

export interface Config {
  port: number;
  host: string;
  publicUrl: string | undefined;
  dataDir: string;
  databaseUrl: string | undefined;
  adminToken: string | undefined;
  metricsToken: string | undefined;
  secretKey: string | undefined;
  filesRoot: string | undefined;
  /** Packages and files with further drivers. */
  drivers: string[];
  logLevel: string;
}

/** An empty variable counts as unset, as compose files leave them. */
export function readConfig(environment: Record<string, string | undefined>): Config {
  const values = parseInput(
    environmentSchema,
    Object.fromEntries(Object.entries(environment).filter(([, value]) => value)),
  );
  return {
    port: values.PORT,
    host: values.HOST,
    publicUrl: values.PUBLIC_URL?.replace(/\/+$/, ""),
    dataDir: resolve(values.DATA_DIR),
    databaseUrl: values.DATABASE_URL,
    adminToken: values.ADMIN_TOKEN,
    metricsToken: values.METRICS_TOKEN,
    secretKey: values.SECRET_KEY,
    filesRoot: values.FILES_ROOT && resolve(values.FILES_ROOT),
    drivers: values.DRIVERS.split(",")
      .map((name) => name.trim())
      .filter(Boolean),
    logLevel: values.LOG_LEVEL,
  };
}
