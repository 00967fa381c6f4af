import { readFileSync } from "node:fs";
import { z } from "zod";

const manifestSchema = z.object({ version: z.string(), description: z.string() });

export function manifest(): z.output<typeof manifestSchema> {
  return manifestSchema.parse(JSON.parse(packageFile("package.json").toString()));
}

/** A file that ships with the package. */
export function packageFile(path: string): Buffer<ArrayBuffer> {
  return readFileSync(new URL(`../../${path}`, import.meta.url));
}

export const BRIDGE_FILE = "shopimporter_gateway.php";
