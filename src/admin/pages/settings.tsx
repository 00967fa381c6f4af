import { type Context, Hono } from "hono";
import type { Child } from "hono/jsx";
import { RequestError } from "../../sync/errors.js";
import { linkSettingsSchema } from "../../sync/link-settings.js";
import { fieldsOf } from "../../sync/setting-fields.js";
import { applyChanges } from "../../sync/setting-values.js";
import type { Shop } from "../../sync/shop.js";
import { checkConnection } from "../connection-check.js";
import type { AdminContext } from "../context.js";
import { freshSecrets } from "../shop-secrets.js";
import { Checkbox, Control } from "./forms/controls.js";
import { asSeen, Revision } from "./forms/revision.js";
import { attempt, FormError, readShopForm, ShopFields, type ShopValues } from "./forms/shop-form.js";
import { FreshSecrets } from "./fresh-secrets.js";
import { confirm, render } from "./layout.js";
import { CheckResult, Confirmed, Form, Notice } from "./parts.js";
import { HOME, type ShopEnv, shopPath } from "./view.js";

export function settingsPages(admin: AdminContext): Hono<ShopEnv> {
  const { shops } = admin;

  function settingsPage(
    c: Context<ShopEnv>,
    shop: Shop,
    { top, error, values = shop }: { top?: Child; error?: RequestError; values?: ShopValues },
  ): Promise<Response> {
    const { t } = c.var.view;
    const address = shopPath(shop, "/settings");
    return render(
      c,
      { title: t("Settings"), status: error ? 400 : 200, narrow: true, address },
      <>
        {top}
        <Form action={address} class="card stack">
          <FormError error={error} />
          {error && <p>{t("If you typed a new key or password, type it again.")}</p>}
          <Revision of={shop} />
          <ShopFields
            driver={shops.driver(shop.driver)}
            settings={values.settings}
            options={values.options}
            xentral={values.xentral}
            errors={error?.fields ?? new Map()}
          />
          <div>
            <button type="submit" class="primary">
              {t("Save and test the connection")}
            </button>
          </div>
        </Form>
        <Confirmed
          label={t("Remove this shop")}
          warning={t(
            "This deletes the record of which orders Xentral has. If you add the shop again, its open orders can be imported a second time.",
          )}
          action={`${address}/remove`}
        >
          <Control
            field={{}}
            path="confirmation"
            label={t("Type the shop's name")}
            help={shop.slug}
            value=""
            required
          />
          <Checkbox name="force" label={t("Even if orders or updates are waiting")} />
          <button type="submit" class="danger">
            {t("Remove it now")}
          </button>
        </Confirmed>
      </>,
    );
  }

  return new Hono<ShopEnv>()
    .get("/", (c) => settingsPage(c, c.var.shop, {}))
    .post("/", async (c) => {
      const { shop, form, view } = c.var;
      const driver = shops.driver(shop.driver);
      const changes = readShopForm(form, driver, shop);
      const edited = await attempt(async () => shops.edit(asSeen(shop, form), changes));
      if (edited instanceof RequestError) {
        const entered = {
          settings: applyChanges(fieldsOf(driver.settings), shop.settings, changes.settings),
          options: changes.options,
          xentral: changes.xentral && applyChanges(fieldsOf(linkSettingsSchema), shop.xentral ?? {}, changes.xentral),
        };
        // After somebody else's edit, the form must show that one, or the next try would undo it.
        return settingsPage(c, shop, { error: edited, values: edited.code === "conflict" ? shop : entered });
      }
      const top = (
        <>
          <Notice tone="good">{view.t("Saved.")}</Notice>
          <FreshSecrets shop={edited} secrets={freshSecrets(admin, edited, [changes, shop])} />
          <CheckResult check={await checkConnection(admin, edited)} />
        </>
      );
      return settingsPage(c, edited, { top });
    })
    .post("/remove", async (c) => {
      const { shop, form } = c.var;
      if (form.get("confirmation")?.trim() !== shop.slug)
        throw new RequestError("invalid", "That is not the shop's name, so it was not removed.");
      await shops.remove(shop, { force: form.has("force") });
      return confirm(c, HOME, "removed");
    });
}
