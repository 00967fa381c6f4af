import { resolve as resolvePath, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { resolve } from "import-meta-resolve";
import { z } from "zod";
import { describeIssues, PLAIN_MESSAGES } from "../commerce/text.js";
import type { ShopDriver } from "../shops/contract.js";
import { builtInDrivers } from "../shops/drivers.js";
import { RequestError } from "../sync/errors.js";
import { fieldsOf } from "../sync/setting-fields.js";

const driverSchema = z.object({
  id: z.string().regex(/^[a-z][a-z0-9-]{0,62}$/, "may hold lower-case letters, digits and -"),
  name: z.string().min(1),
  settings: z.instanceof(z.ZodObject, { error: "must be a z.object() of zod 4" }),
  connect: z.custom((value) => typeof value === "function", "must be a function"),
  german: z.record(z.string(), z.string()).optional(),
});

/** The built-in drivers, those that `specifiers` name, and `given` ones. A broken one stops the start. */
export async function loadDrivers(
  specifiers: readonly string[],
  given: readonly ShopDriver[] = [],
): Promise<ShopDriver[]> {
  const drivers = new Map<string, ShopDriver>(Object.entries(builtInDrivers));
  const add = (source: string, candidate: unknown): void => {
    const driver = checked(source, candidate);
    if (drivers.has(driver.id) && driver.wraps !== driver.id) {
      throw broken(
        source,
        `there is a driver "${driver.id}" already. Choose another id, or use wrapShopDriver to change it`,
      );
    }
    if (drivers.get(driver.id)?.wraps === driver.id)
      throw broken(source, `"${driver.id}" is wrapped already. Wrap that result instead, and name only the outer one`);
    drivers.set(driver.id, driver);
  };
  for (const specifier of specifiers)
    for (const candidate of await exportsOf(specifier)) add(`in ${specifier}`, candidate);
  for (const driver of given) add("that was passed in", driver);
  return [...drivers.values()];
}

function broken(source: string, cause: string): RequestError {
  return new RequestError("invalid", `The driver ${source} cannot be used: ${cause}.`);
}

/** Files and packages are both found from the working directory. */
async function exportsOf(specifier: string): Promise<unknown[]> {
  const isFile = /^[./\\]|^\w:|^[^@].*\.[cm]?[jt]s$/.test(specifier);
  let exported: unknown;
  try {
    const url = isFile
      ? pathToFileURL(resolvePath(specifier)).href
      : resolve(specifier, pathToFileURL(process.cwd() + sep).href);
    ({ default: exported } = await import(url));
  } catch (error) {
    const {
      code = "",
      name = "Error",
      message = String(error),
    }: Partial<NodeJS.ErrnoException> = error instanceof Error ? error : {};
    const remedy =
      code === "ERR_UNKNOWN_FILE_EXTENSION" ? "Compile it to JavaScript first" : "Mend it, or take it out of DRIVERS";
    throw broken(`in ${specifier}`, `${name}: ${message.replace(/\.$/, "")}. ${remedy}`);
  }
  const drivers = [exported ?? []].flat();
  if (drivers.length === 0)
    throw broken(`in ${specifier}`, "it has no default export. Write `export default defineShopDriver({…})`");
  return drivers;
}

function checked(source: string, candidate: unknown): ShopDriver {
  const parsed = driverSchema.safeParse(candidate, PLAIN_MESSAGES);
  if (!parsed.success) throw broken(source, describeIssues(parsed.error));
  try {
    fieldsOf(parsed.data.settings);
  } catch {
    throw broken(
      source,
      "no form can be made from its settings. Use text, numbers, switches, choices, lists and objects",
    );
  }
  // A function's type cannot be checked before it is called.
  return candidate as ShopDriver;
}
