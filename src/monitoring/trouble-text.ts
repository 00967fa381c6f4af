import type { Translator } from "../language/translator.js";
import type { ShopStatus } from "../sync/shop-status.js";
import type { Trouble } from "./health.js";

/** What is wrong and what to do about it, for a page or an alert. */
export function describeTrouble({ t, message, ago }: Translator, trouble: Trouble, status: ShopStatus): string {
  const { lastCallAt, lastRefusedAt, orders, outbox } = status;
  const when = trouble.since ? ago(trouble.since) : "";
  // Anybody can call with a wrong key, so that is told only where it explains a silence.
  const refusal =
    lastRefusedAt &&
    lastRefusedAt > (lastCallAt ?? 0) &&
    t("A call with a wrong key or token came {when}. Enter both in Xentral again.", { when: ago(lastRefusedAt) });
  switch (trouble.kind) {
    case "erp-silent":
      return `${t("Xentral last asked for orders {when}.", { when })} ${refusal || t("Check that its job “shopimport” is active and not locked.")}`;
    case "erp-not-connected":
      if (refusal) return refusal;
      return lastCallAt
        ? t("Xentral is connected, but has not asked for orders yet. Check its import mode and its job “shopimport”.")
        : t("Xentral has not called yet.");
    case "erp-failing":
    case "erp-unsteady":
      return `${t("The link to Xentral began to fail {when}.", { when })} ${message(trouble.cause ?? "")}`;
    case "shop-failing":
    case "shop-unsteady":
      return `${t("The shop began to fail {when}.", { when })} ${message(trouble.cause ?? "")}`;
    case "orders-unacknowledged":
      return t("Orders that Xentral fetches but does not confirm: {count}. Check that its import mode is not “Demo”.", {
        count: orders.unacknowledged,
      });
    case "orders-set-aside":
      return t("Orders that cannot go to Xentral as they are: {count}.", { count: orders.setAside });
    case "outbox-stuck":
      return t("The shop keeps failing on updates. The oldest came {when}.", { when });
    case "outbox-failed":
      return t("Updates that the shop refused: {count}.", { count: outbox.failed });
  }
}
