import { type Context, Hono } from "hono";
import { alertSettingsSchema } from "../../monitoring/alert-settings.js";
import { RequestError } from "../../sync/errors.js";
import { fieldsOf, type Values } from "../../sync/setting-fields.js";
import type { AdminContext } from "../context.js";
import { Fields } from "./forms/fields.js";
import { readFields } from "./forms/read-fields.js";
import { attempt, FormError } from "./forms/shop-form.js";
import { confirm, render } from "./layout.js";
import { Form, Notice } from "./parts.js";
import { HOME, type PageEnv } from "./view.js";

const ADDRESS = `${HOME}monitoring`;

export function monitoringPages({ monitor, alerts }: AdminContext): Hono<PageEnv> {
  async function monitoringPage(
    c: Context<PageEnv>,
    outcome: { entered?: Values; error?: RequestError; failedTest?: RequestError },
  ): Promise<Response> {
    const { t, message, language } = c.var.view;
    const { entered, error, failedTest } = outcome;
    const settings = await monitor.settings();
    const { webhookUrl } = settings;
    const values = { ...settings, ...(!webhookUrl && { language }), ...entered, webhookUrl };
    return render(
      c,
      { title: t("Monitoring"), status: (error ?? failedTest) ? 400 : 200, narrow: true, address: ADDRESS },
      <>
        {failedTest && <Notice tone="bad">{message(failedTest.message)}</Notice>}
        <Form action={ADDRESS} class="card stack">
          <h2>{t("Alerts")}</h2>
          <p>
            {t(
              "The gateway calls a webhook when Xentral stops polling, a shop keeps failing or an order is set aside. It cannot report its own outage: have /healthz watched for that.",
            )}
          </p>
          <FormError error={error} />
          {webhookUrl && <Notice tone="plain">{t("Alerts go to {host}.", { host: new URL(webhookUrl).host })}</Notice>}
          <Fields
            schema={fieldsOf(alertSettingsSchema)}
            values={values}
            prefix=""
            errors={error?.fields ?? new Map()}
          />
          <div class="row">
            <button type="submit" class="primary">
              {t("Save")}
            </button>
            <button type="submit" name="test" value="1">
              {t("Save and send a test")}
            </button>
          </div>
        </Form>
        <section class="card stack">
          <h2>{t("For programmers")}</h2>
          <p>{t("Prometheus metrics are at /metrics, with METRICS_TOKEN or the admin token as a bearer token.")}</p>
          <p>
            <a href={`${HOME}openapi.json`}>{t("The admin API as an OpenAPI document")}</a>
          </p>
        </section>
      </>,
    );
  }

  return new Hono<PageEnv>()
    .get("/", (c) => monitoringPage(c, {}))
    .post("/", async (c) => {
      const { form } = c.var;
      const entered = readFields(form, fieldsOf(alertSettingsSchema), "");
      const saved = await attempt(() => monitor.editSettings(entered));
      if (saved instanceof RequestError) return monitoringPage(c, { entered, error: saved });
      if (!form.has("test")) return confirm(c, ADDRESS, "saved");
      const failedTest = await attempt(() => alerts.sendTest());
      return failedTest ? monitoringPage(c, { failedTest }) : confirm(c, ADDRESS, "alerted");
    });
}
