import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const PROBE = `exit(stream_resolve_include_path('smarty4/bootstrap.php') && extension_loaded('simplexml') && extension_loaded('mbstring') ? 0 : 1);`;

/** Debian's packages php-cli, smarty4, php-xml and php-mbstring. */
export const hasSmarty = spawnSync("php", ["-r", PROBE]).status === 0;

/** Renders all templates in one PHP process. Each gives `{output}` or `{error}`. `xml` becomes `$xml`. */
export function renderWithSmarty(templates, { variables, xml, timeZone }) {
  const folder = mkdtempSync(join(tmpdir(), "smarty-"));
  const input = JSON.stringify({ templates, variables, xml, timeZone, folder });
  try {
    const script = fileURLToPath(new URL("smarty.php", import.meta.url));
    return JSON.parse(execFileSync("php", [script], { input, maxBuffer: 2 ** 28 }));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
