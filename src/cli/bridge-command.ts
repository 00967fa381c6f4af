import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { BRIDGE_FILE, packageFile } from "../runtime/manifest.js";

const PAGES = join("www", "pages");

export function addBridgeCommand(program: Command): void {
  program
    .command("bridge")
    .description("write the PHP class that lets current OpenXE call the gateway")
    .argument("[directory]", "where to write it, or the root of the ERP", ".")
    .action(async (directory: string) => {
      const target = resolve(isErpRoot(directory) ? join(directory, PAGES) : directory);
      await mkdir(target, { recursive: true });
      // Not a copy, which would take along the permissions of the installed package.
      await writeFile(join(target, BRIDGE_FILE), packageFile(`bridge/${BRIDGE_FILE}`));
      console.log(instructions(target).join("\n"));
    });
}

function isErpRoot(directory: string): boolean {
  return existsSync(join(directory, PAGES, "onlineshops.php"));
}

function instructions(target: string): string[] {
  const installed = isErpRoot(join(target, "..", "..")) && target.endsWith(PAGES);
  const steps = [
    ...(installed ? [] : ["Copy it to www/pages/ of the ERP, readable for its web server."]),
    "Create the shop: sign in to the ERP and open, once per shop,\n" +
      "   index.php?module=onlineshops&action=create&auswahl=shopimporter_gateway",
    'Enter URL, ImportKey and ImportToken as "shopimporter shops add" printed them, choose a project and save.',
    'Press "Verbindung prüfen", then set "Import-Modus" to "Automatisch (per Prozessstarter)".',
  ];
  return [
    `Wrote ${join(target, BRIDGE_FILE)}`,
    "",
    ...steps.map((step, index) => `${index + 1}. ${step}`),
    "",
    "A shop that exists already keeps its settings. See docs/bridge.md.",
  ];
}
