import { Hono } from "hono";
import type { Child, FC } from "hono/jsx";
import { type Fulfiller, fulfillerOptionsSchema } from "../../../dispatch/fulfiller.js";
import type { FulfillerDriver } from "../../../fulfillers/contract.js";
import { RequestError } from "../../../sync/errors.js";
import { fieldsOf, type Values } from "../../../sync/setting-fields.js";
import { applyChanges } from "../../../sync/setting-values.js";
import { checkFulfiller } from "../../connection-check.js";
import type { AdminContext } from "../../context.js";
import { Checkbox, Control } from "../forms/controls.js";
import { omitted, picked } from "../forms/field-kinds.js";
import { Fields, hasErrorIn } from "../forms/fields.js";
import { readFields } from "../forms/read-fields.js";
import { asSeen, Revision } from "../forms/revision.js";
import { attempt, FormError, leadingFields } from "../forms/shop-form.js";
import { confirm, render } from "../layout.js";
import { CheckResult, Confirmed, Form, Notice } from "../parts.js";
import { withTabs } from "../tabs.js";
import { HOME, type PageContext, type PageEnv, useView } from "../view.js";
import { type FulfillerEnv, fulfillerPath } from "./view.js";

interface Entered {
  settings: Values;
  options: Values;
}

function readForm(form: URLSearchParams, driver: FulfillerDriver, shown?: Entered): Entered {
  return {
    settings: readFields(form, fieldsOf(driver.settings), "settings.", shown?.settings),
    options: readFields(form, fieldsOf(fulfillerOptionsSchema), "options.", shown?.options),
  };
}

export function addFulfillerPages(admin: AdminContext): Hono<PageEnv> {
  function page(
    c: PageContext,
    driver: FulfillerDriver,
    values: Entered & { slug: string },
    error?: RequestError,
  ): Promise<Response> {
    const { t, message } = c.var.view;
    return render(
      c,
      { title: `${t("Add a fulfiller")}: ${message(driver.name)}`, status: error ? 400 : 200, narrow: true },
      <SettingsForm driver={driver} values={values} error={error}>
        <p>{message(driver.description ?? "")}</p>
        <Control
          field={{}}
          path="slug"
          label={t("Name")}
          help={t("A short name, such as my-warehouse.")}
          value={values.slug}
          error={error?.fields.get("slug")}
          required
        />
      </SettingsForm>,
    );
  }

  return new Hono<PageEnv>()
    .get("/:driver", async (c) => {
      const linked = (await admin.shops.list()).find(({ xentral }) => xentral);
      return page(c, admin.fulfillers.driver(c.req.param("driver")), {
        slug: "",
        settings: {},
        options: { shop: linked?.slug },
      });
    })
    .post("/:driver", async (c) => {
      const { form, view } = c.var;
      const driver = admin.fulfillers.driver(c.req.param("driver"));
      const values = { ...readForm(form, driver), slug: form.get("slug")?.trim().toLowerCase() ?? "" };
      const added = await attempt(() => admin.fulfillers.add({ ...values, driver: driver.id }));
      if (added instanceof RequestError)
        return page(c, driver, { ...values, settings: withoutTypedSecrets(driver, values.settings) }, added);
      view.fulfiller = await withTabs(added);
      return savedPage(c, added);
    });
}

export function fulfillerSettingsPages({ fulfillers }: AdminContext): Hono<FulfillerEnv> {
  return new Hono<FulfillerEnv>()
    .get("/", (c) => settingsPage(c, c.var.fulfiller, {}))
    .post("/", async (c) => {
      const { fulfiller, form } = c.var;
      const driver = fulfillers.driver(fulfiller.driver);
      const changes = readForm(form, driver, fulfiller);
      const error = await attempt(() => fulfillers.edit(asSeen(fulfiller, form), changes));
      if (!(error instanceof RequestError)) return savedPage(c, error);
      const entered = {
        ...changes,
        settings: applyChanges(fieldsOf(driver.settings), fulfiller.settings, changes.settings),
      };
      return settingsPage(c, fulfiller, { error, values: error.code === "conflict" ? fulfiller : entered });
    })
    .post("/remove", async (c) => {
      await fulfillers.remove(c.var.fulfiller, { force: c.var.form.has("force") });
      return confirm(c, `${HOME}fulfillers`, "saved");
    });
}

/** They are not sent back to the browser, so the form must ask for them again. */
function withoutTypedSecrets(driver: FulfillerDriver, settings: Values): Values {
  const { properties = {} } = fieldsOf(driver.settings);
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !properties[name]?.secret));
}

async function savedPage(c: PageContext, fulfiller: Fulfiller): Promise<Response> {
  const { t, admin } = c.var.view;
  const top = (
    <>
      <Notice tone="good">{t("Saved.")}</Notice>
      <CheckResult check={await checkFulfiller(admin.sync, fulfiller)} of="fulfiller" />
    </>
  );
  return settingsPage(c, fulfiller, { top });
}

function settingsPage(
  c: PageContext,
  fulfiller: Fulfiller,
  { top, error, values = fulfiller }: { top?: Child; error?: RequestError; values?: Entered },
): Promise<Response> {
  const { t, admin } = c.var.view;
  const address = fulfillerPath(fulfiller, "/settings");
  return render(
    c,
    { title: t("Settings"), status: error ? 400 : 200, narrow: true, address },
    <>
      {top}
      <SettingsForm action={address} driver={admin.fulfillers.driver(fulfiller.driver)} values={values} error={error}>
        <Revision of={fulfiller} />
      </SettingsForm>
      <Confirmed
        label={t("Remove this fulfiller")}
        warning={t("Parcels that it reports later no longer reach Xentral.")}
        action={`${address}/remove`}
      >
        <Checkbox name="force" label={t("Even if deliveries are unfinished")} />
        <button type="submit" class="danger">
          {t("Remove it now")}
        </button>
      </Confirmed>
    </>,
  );
}

const SettingsForm: FC<{
  action?: string;
  driver: FulfillerDriver;
  values: Entered;
  error: RequestError | undefined;
  children: Child;
}> = ({ driver, values, error, children, ...form }) => {
  const { t } = useView();
  const errors = error?.fields ?? new Map<string, string>();
  const schema = fieldsOf(driver.settings);
  const first = leadingFields(schema);
  const rest = omitted(schema, first);
  return (
    <Form {...form} class="card stack">
      <FormError error={error} />
      {error && <p>{t("If you typed a new key or password, type it again.")}</p>}
      {children}
      <Fields schema={picked(schema, first)} values={values.settings} prefix="settings." errors={errors} />
      <Fields schema={fieldsOf(fulfillerOptionsSchema)} values={values.options} prefix="options." errors={errors} />
      <details open={hasErrorIn(errors, rest, "settings.")}>
        <summary>{t("More settings")}</summary>
        <div class="stack">
          <Fields schema={rest} values={values.settings} prefix="settings." errors={errors} />
        </div>
      </details>
      <div>
        <button type="submit" class="primary">
          {t("Save and test the connection")}
        </button>
      </div>
    </Form>
  );
};
