import type { Command } from "commander";
import type { AlertsView } from "../admin/api/alert-operations.js";
import { alertSettingsSchema } from "../monitoring/alert-settings.js";
import { toJsonSchema } from "../sync/setting-fields.js";
import { type Assignment, collectAssignment, toFields } from "./assignments.js";
import { type Report, table } from "./output.js";
import { type Run, reporting } from "./runner.js";

export function addAlertCommands(program: Command, run: Run): void {
  const alerts = program.command("alerts").description("set up the webhook that is told about trouble");
  const report = (view: AlertsView): Report => ({ json: view, lines: table(Object.entries(view)) });

  reporting(alerts, "show", "show when and where alerts are sent").action((_flags: object, command: Command) =>
    run(command, async (api) => report(await api.call<AlertsView>("GET", "/alerts"))),
  );

  reporting(alerts, "edit", "change settings; an empty value resets one")
    .requiredOption(
      "--set <name=value>",
      `one of ${Object.keys(alertSettingsSchema.shape).join(", ")}`,
      collectAssignment,
    )
    .action(({ set }: { set: Assignment[] }, command: Command) =>
      run(command, async (api) =>
        report(await api.call<AlertsView>("PATCH", "/alerts", toFields(set, toJsonSchema(alertSettingsSchema)))),
      ),
    );

  reporting(alerts, "test", "send a test alert").action((_flags: object, command: Command) =>
    run(command, async (api) => ({
      json: await api.call("POST", "/alerts/test"),
      lines: ["The webhook took the alert."],
    })),
  );
}
