import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

const DEBIAN = "/usr/lib/postgresql";

export const postgresBin = [
  process.env.POSTGRES_BIN ?? [],
  existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, "bin")) : [],
]
  .flat()
  .find((folder) => existsSync(join(folder, "initdb")));
