import type { Command } from "commander";
import type { DriverView } from "../admin/api/shop-views.js";
import { type SettingField, settingFieldSchema } from "../sync/setting-fields.js";
import { table } from "./output.js";
import { type Run, reporting } from "./runner.js";

export function addDriverCommand(program: Command, run: Run): void {
  reporting(program, "drivers", "list the kinds of shop and their settings")
    .option("--fulfillers", "those of fulfiller instead")
    .action(({ fulfillers }: { fulfillers?: boolean }, command: Command) =>
      run(command, async (api) => {
        const drivers = await api.call<DriverView[]>("GET", fulfillers ? "/fulfiller-drivers" : "/drivers");
        const lines = drivers.flatMap(({ id, name, settings }) => [
          `${id}: ${name}`,
          ...table(settingRows(settingFieldSchema.parse(settings), ""), "  "),
        ]);
        return { json: drivers, lines };
      }),
    );
}

function settingRows({ properties = {}, required = [] }: SettingField, prefix: string): string[][] {
  return Object.entries(properties).flatMap(([name, field]) => [
    [prefix + name, required.includes(name) ? "(required)" : String(field.default ?? ""), field.description ?? ""],
    ...settingRows(field, `${prefix}${name}.`),
    ...settingRows(field.items ?? {}, `${prefix}${name}.<name>.`),
  ]);
}
