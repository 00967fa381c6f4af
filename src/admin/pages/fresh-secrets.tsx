import type { FC } from "hono/jsx";
import type { Shop } from "../../sync/shop.js";
import { driverOf } from "../shop-secrets.js";
import { CopyField, Notice } from "./parts.js";
import { useView } from "./view.js";

/** What a driver's schema made up, such as a customer's token. */
export const FreshSecrets: FC<{ shop: Shop; secrets: Record<string, string> }> = ({ shop, secrets }) => {
  const { t, admin } = useView();
  if (Object.keys(secrets).length === 0) return null;
  return (
    <section class="card stack">
      <h2>{t("To pass on")}</h2>
      {driverOf(admin, shop)?.hosted && (
        <CopyField id="shop-url" label={t("The address for your customers")} value={admin.shopUrl(shop.slug)} />
      )}
      {Object.entries(secrets).map(([path, value], index) => (
        <CopyField id={`secret-${index}`} label={path.replace(/^\w+\.(.*)\.(\w+)$/s, "$1: $2")} value={value} />
      ))}
      <Notice tone="warn">{t("The secrets are not shown again.")}</Notice>
    </section>
  );
};
