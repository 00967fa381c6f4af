import type { Command } from "commander";
import { z } from "zod";
import type { DriverView } from "../admin/views.js";
import { table } from "./output.js";
import { type Run, reporting } from "./runner.js";

const settingsSchema = z.object({
  properties: z.record(z.string(), z.object({ description: z.string().optional(), default: z.unknown().optional() })),
  required: z.array(z.string()).default([]),
});

export function addDriverCommand(program: Command, run: Run): void {
  reporting(program, "drivers", "list the kinds of shop and their settings").action(
    (_flags: object, command: Command) =>
      run(command, async (api) => {
        const drivers = await api.call<DriverView[]>("GET", "/drivers");
        const lines = drivers.flatMap(({ id, name, settings }) => {
          const { properties, required } = settingsSchema.parse(settings);
          const rows = Object.entries(properties).map(([setting, field]) => [
            setting,
            required.includes(setting) ? "(required)" : String(field.default ?? ""),
            field.description,
          ]);
          return [`${id}: ${name}`, ...table(rows, "  ")];
        });
        return { json: drivers, lines };
      }),
  );
}
