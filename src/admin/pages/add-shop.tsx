import { type Context, Hono } from "hono";
import { z } from "zod";
import type { ShopDriver } from "../../shops/contract.js";
import { RequestError } from "../../sync/errors.js";
import { changedLink, linkSettingsSchema } from "../../sync/link-settings.js";
import { fieldsOf } from "../../sync/setting-fields.js";
import { applyChanges } from "../../sync/setting-values.js";
import { type ConnectionCheck, checkConnection } from "../connection-check.js";
import type { AdminContext } from "../context.js";
import { freshSecrets } from "../shop-secrets.js";
import { DriverChoices } from "./driver-choices.js";
import { erpSetupPage } from "./erp-setup.js";
import { Control } from "./forms/controls.js";
import { attempt, FormError, readShopForm, ShopFields, type ShopValues } from "./forms/shop-form.js";
import { render } from "./layout.js";
import { linkPage } from "./link.js";
import { CheckResult, Form } from "./parts.js";
import { HOME, type PageEnv } from "./view.js";

const fields = z.record(z.string(), z.unknown());
const draftSchema = z.object({ draft: fields, xentral: fields.nullish() });

export function addShopPages(admin: AdminContext): Hono<PageEnv> {
  const { shops, secrets } = admin;

  /** A secret that was typed is not sent back to the browser. It waits for the next try in the form, encrypted. */
  function openDraft(sealed: string | null): z.output<typeof draftSchema> {
    try {
      return draftSchema.parse(secrets.open(sealed ?? ""));
    } catch {
      return { draft: {} };
    }
  }

  function formPage(
    c: Context<PageEnv>,
    driver: ShopDriver,
    values: ShopValues & { slug: string },
    outcome?: RequestError | ConnectionCheck,
  ): Promise<Response> {
    const { t, message } = c.var.view;
    const [error, check] = outcome instanceof RequestError ? [outcome] : [undefined, outcome];
    const errors = error?.fields ?? new Map<string, string>();
    const help = t("A short name for this shop, such as my-shop. It becomes part of the address that Xentral calls.");
    return render(
      c,
      { title: t("Add a shop: {kind}", { kind: message(driver.name) }), status: outcome ? 400 : 200, narrow: true },
      <Form class="card stack">
        {driver.description && <p>{message(driver.description)}</p>}
        <FormError error={error} />
        {check && <CheckResult check={check} />}
        {outcome && (
          <input type="hidden" name="draft" value={secrets.seal({ draft: values.settings, xentral: values.xentral })} />
        )}
        <Control
          field={{}}
          path="slug"
          label={t("Name")}
          help={help}
          value={values.slug}
          error={errors.get("slug")}
          required
        />
        <ShopFields driver={driver} {...values} errors={errors} />
        <div class="row">
          <button type="submit" class="primary">
            {t("Test the connection and save")}
          </button>
          {check && (
            <button type="submit" name="anyway" value="1">
              {t("Save anyway")}
            </button>
          )}
        </div>
      </Form>,
    );
  }

  return new Hono<PageEnv>()
    .get("/", (c) => {
      const { t } = c.var.view;
      const drivers = shops.drivers.toSorted((a, b) => Number(a.id === "demo") - Number(b.id === "demo"));
      return render(
        c,
        { title: t("Add a shop"), narrow: true },
        <>
          <p>{t("What kind of shop is it?")}</p>
          <DriverChoices drivers={drivers} path={`${HOME}add`} />
        </>,
      );
    })
    .get("/:driver", (c) => formPage(c, shops.driver(c.req.param("driver")), { slug: "", settings: {}, options: {} }))
    .post("/:driver", async (c) => {
      const { form, view } = c.var;
      const driver = shops.driver(c.req.param("driver"));
      const entered = readShopForm(form, driver);
      const earlier = openDraft(form.get("draft"));
      const settings = applyChanges(fieldsOf(driver.settings), earlier.draft, entered.settings);
      const values = {
        slug: form.get("slug")?.trim().toLowerCase().replace(/\s+/g, "-") ?? "",
        settings,
        options: entered.options,
        xentral: entered.xentral && applyChanges(fieldsOf(linkSettingsSchema), earlier.xentral ?? {}, entered.xentral),
      };
      // A driver may need its store for the test, so the shop exists for as long as that takes.
      // It is linked only afterwards, as a link starts to import at once.
      const candidate = await attempt(async () => {
        const xentral = changedLink(undefined, values.xentral);
        return { ...(await shops.add({ ...values, xentral: undefined, driver: driver.id })), xentral };
      });
      if (candidate instanceof RequestError) return formPage(c, driver, values, candidate);
      const check = await checkConnection(admin, candidate);
      if (!check.ok && !form.has("anyway")) {
        await shops.remove(candidate, { force: true });
        return formPage(c, driver, values, check);
      }
      const shop = candidate.xentral ? await shops.edit(candidate, { xentral: candidate.xentral }) : candidate;
      view.shop = shop;
      return (shop.xentral ? linkPage : erpSetupPage)(c, shop, { check, secrets: freshSecrets(admin, shop, [values]) });
    });
}
