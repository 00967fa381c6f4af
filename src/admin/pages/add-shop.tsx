import { type Context, Hono } from "hono";
import { z } from "zod";
import type { ShopDriver } from "../../shops/contract.js";
import { type ConnectionCheck, checkConnection } from "../../sync/connection-check.js";
import { RequestError } from "../../sync/errors.js";
import { fieldsOf, type Values } from "../../sync/setting-fields.js";
import { applyChanges } from "../../sync/setting-values.js";
import type { AdminContext } from "../context.js";
import { freshSecrets } from "../shop-secrets.js";
import { erpSetupPage } from "./erp-setup.js";
import { Control } from "./forms/controls.js";
import { attempt, FormError, readShopForm, ShopFields, type ShopValues } from "./forms/shop-form.js";
import { render } from "./layout.js";
import { CheckResult, Form } from "./parts.js";
import { HOME, type PageEnv } from "./view.js";

const draftSchema = z.object({ draft: z.record(z.string(), z.unknown()) });

export function addShopPages(admin: AdminContext): Hono<PageEnv> {
  const { shops, secrets } = admin;

  /** A secret that was typed is not sent back to the browser. It waits for the next try in the form, encrypted. */
  function openDraft(sealed: string | null): Values {
    try {
      return draftSchema.parse(secrets.open(sealed ?? "")).draft;
    } catch {
      return {};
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
        {outcome && <input type="hidden" name="draft" value={secrets.seal({ draft: values.settings })} />}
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
      const { t, message } = c.var.view;
      const drivers = shops.drivers.toSorted((a, b) => Number(a.id === "demo") - Number(b.id === "demo"));
      return render(
        c,
        { title: t("Add a shop"), narrow: true },
        <>
          <p>{t("What kind of shop is it?")}</p>
          <ul class="choices">
            {drivers.map(({ id, name, description = "" }) => (
              <li>
                <a class="card" href={`${HOME}add/${id}`}>
                  <strong>{message(name)}</strong> <span class="muted">{message(description)}</span>
                </a>
              </li>
            ))}
          </ul>
        </>,
      );
    })
    .get("/:driver", (c) => formPage(c, shops.driver(c.req.param("driver")), { slug: "", settings: {}, options: {} }))
    .post("/:driver", async (c) => {
      const { form, view } = c.var;
      const driver = shops.driver(c.req.param("driver"));
      const entered = readShopForm(form, driver);
      const settings = applyChanges(fieldsOf(driver.settings), openDraft(form.get("draft")), entered.settings);
      const values = {
        slug: form.get("slug")?.trim().toLowerCase().replace(/\s+/g, "-") ?? "",
        settings,
        options: entered.options,
      };
      const shop = await attempt(() => shops.add({ ...values, driver: driver.id }));
      if (shop instanceof RequestError) return formPage(c, driver, values, shop);

      // A driver may need its store for the test, so the shop exists for as long as that takes.
      const check = await checkConnection(admin.sync, shop);
      if (!check.ok && !form.has("anyway")) {
        await shops.remove(shop, { force: true });
        return formPage(c, driver, values, check);
      }
      view.shop = shop;
      return erpSetupPage(c, shop, { check, secrets: freshSecrets(admin, shop, [values]) });
    });
}
