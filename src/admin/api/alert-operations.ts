import { z } from "zod";
import { type AlertSettings, alertSettingsSchema } from "../../monitoring/alert-settings.js";
import { type Operation, operation } from "./operation.js";

const alertsViewSchema = z
  .object({
    ...alertSettingsSchema.omit({ webhookUrl: true }).shape,
    webhookHost: z.string().nullable().describe("The rest of its address is a secret."),
  })
  .meta({ id: "Alerts" });

export type AlertsView = z.output<typeof alertsViewSchema>;

export function alertsView({ webhookUrl, ...rest }: AlertSettings): AlertsView {
  return { ...rest, webhookHost: webhookUrl ? new URL(webhookUrl).host : null };
}

const SETTING_NAMES = Object.keys(alertSettingsSchema.shape).join(", ");

export const alertOperations: readonly Operation[] = [
  operation({
    id: "showAlerts",
    method: "get",
    path: "/alerts",
    summary: "Shows when and where alerts are sent",
    answer: alertsViewSchema,
    run: async ({ admin }) => alertsView(await admin.monitor.settings()),
  }),
  operation({
    id: "editAlerts",
    method: "patch",
    path: "/alerts",
    summary: "Changes the given settings. null resets one",
    body: z.record(z.string(), z.unknown()).describe(`Any of ${SETTING_NAMES}.`),
    answer: alertsViewSchema,
    run: async ({ admin, body }) => alertsView(await admin.monitor.editSettings(body)),
  }),
  operation({
    id: "testAlerts",
    method: "post",
    path: "/alerts/test",
    summary: "Sends a test alert, and fails unless the webhook takes it",
    run: ({ admin }) => admin.alerts.sendTest(),
  }),
];
