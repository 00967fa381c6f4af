import { Hono } from "hono";
import type { FC } from "hono/jsx";
import { describeTrouble } from "../../monitoring/trouble-text.js";
import type { Shop } from "../../sync/shop.js";
import { newImportCredentials } from "../../sync/shop-registry.js";
import { type ShopStatus, shopStatus } from "../../sync/shop-status.js";
import type { ConnectionCheck } from "../connection-check.js";
import type { AdminContext } from "../context.js";
import { CreateEntry, ErpSettings } from "./erp-instructions.js";
import { FreshSecrets } from "./fresh-secrets.js";
import { confirm, inView, render } from "./layout.js";
import { linkPage } from "./link.js";
import { CheckResult, Confirmed, CopyField, Notice } from "./parts.js";
import { type PageContext, type ShopEnv, shopPath, useView } from "./view.js";

export function erpSetupPages({ shops, sync }: AdminContext): Hono<ShopEnv> {
  return new Hono<ShopEnv>()
    .get("/", (c) => (c.var.shop.xentral ? linkPage : erpSetupPage)(c, c.var.shop))
    .post("/unlink", async (c) => {
      await shops.edit(c.var.shop, { xentral: null });
      return confirm(c, shopPath(c.var.shop, "/xentral"), "saved");
    })
    .get("/calls", async (c) => c.html(inView(c, <Calls status={await shopStatus(sync, c.var.shop)} />)))
    .post("/", async (c) => erpSetupPage(c, await shops.edit(c.var.shop, newImportCredentials()), {}));
}

/** Key and token are shown only with `fresh`, in the answer to the form that made them. */
export async function erpSetupPage(
  c: PageContext,
  shop: Shop,
  fresh?: { check?: ConnectionCheck; secrets?: Record<string, string> },
): Promise<Response> {
  const { t, admin } = c.var.view;
  const address = shopPath(shop, "/xentral");
  const importUrl = admin.importUrl(shop.slug);
  return render(
    c,
    { title: t("Connect Xentral"), narrow: true, address },
    <>
      {fresh?.check && <CheckResult check={fresh.check} />}
      <FreshSecrets shop={shop} secrets={fresh?.secrets ?? {}} />
      <p>
        {t("Xentral in the cloud may not offer external shops. Link the shop to its REST API instead:")}{" "}
        <a href={shopPath(shop, "/settings")}>{t("The shop's settings")}</a>
      </p>
      <section class="card stack">
        <h2>{t("1. Add the shop in Xentral")}</h2>
        <CreateEntry hasPort={new URL(importUrl).port !== ""} />
      </section>
      <section class="card stack">
        <h2>{t("2. Enter these and save")}</h2>
        <CopyField id="import-url" label="URL" value={importUrl} />
        {fresh ? (
          <>
            <CopyField id="import-key" label="ImportKey" value={shop.importKey} />
            <CopyField id="import-token" label="ImportToken" value={shop.importToken} />
            <Notice tone="warn">
              {t("Key and token are not shown again. Keep this page open until Xentral has them.")}
            </Notice>
          </>
        ) : (
          <>
            <p>{t("ImportKey and ImportToken were shown once. If they are lost or have leaked, replace them.")}</p>
            <Confirmed
              label={t("Replace key and token")}
              warning={t("Xentral is refused until it has the new ones. Shipments that it reports meanwhile are lost.")}
              action={address}
            >
              <button type="submit" class="danger">
                {t("Replace them now")}
              </button>
            </Confirmed>
          </>
        )}
      </section>
      <section class="card stack">
        <h2>{t("3. Press “Verbindung prüfen”")}</h2>
        <div data-refresh={`${address}/calls`}>
          <Calls status={await shopStatus(admin.sync, shop)} />
        </div>
      </section>
      <section class="card stack">
        <h2>{t("4. Check Xentral's settings")}</h2>
        <ErpSettings />
      </section>
    </>,
  );
}

const Calls: FC<{ status: ShopStatus }> = ({ status }) => {
  const view = useView();
  const { t, ago } = view;
  const { lastCallAt, lastPollAt, lastRefusedAt } = status;
  if (!lastCallAt) {
    return lastRefusedAt ? (
      <Notice tone="bad">{describeTrouble(view, { kind: "erp-not-connected" }, status)}</Notice>
    ) : (
      <Notice tone="plain">{t("Waiting for Xentral's first call …")}</Notice>
    );
  }
  return (
    <Notice tone="good">
      <strong>{t("Xentral is connected.")}</strong> {t("Its last call came {when}.", { when: ago(lastCallAt) })}{" "}
      {!lastPollAt && t("It has not asked for orders yet.")}
    </Notice>
  );
};
