import type { FC } from "hono/jsx";
import { SECOND, shift } from "../../commerce/time.js";
import type { Text, Translator } from "../../language/translator.js";
import type { OrderEvent } from "../../store/event-rows.js";
import type { OrderRow } from "../../store/order-rows.js";
import type { Shop } from "../../sync/shop.js";
import { KIND_LABELS } from "./outbox.js";
import { Time } from "./parts.js";
import { useView } from "./view.js";

const EVENTS: ReadonlyMap<string, Text> = new Map([
  ["waiting", "Read from the shop"],
  ["offered", "Fetched by Xentral"],
  ["imported", "Confirmed by Xentral"],
  ["paid", "Paid in Xentral"],
  ["shipped", "Shipped by Xentral"],
  ["cancelled", "Cancelled in Xentral"],
  ["resent", "Sent again"],
  ["ignored", "A report was ignored"],
  ["not-open", "Not open"],
  ["skipped", "Skipped"],
  ["set-aside", "Set aside"],
]);

const DELIVERIES: ReadonlyMap<string, Text> = new Map([
  ["delivered", "{what}: the shop has it"],
  ["failed", "{what}: the shop refused it"],
  ["discarded", "{what}: discarded"],
]);

/** Whether the order is in Xentral, and if not, why. */
export function verdictOn({ t, ago }: Translator, { options, xentral }: Shop, row: OrderRow, now: Date): string {
  switch (row.state) {
    case "waiting":
      if (!options.flows.orders) return t("Not in Xentral: orders are switched off for this shop.");
      if (shift(row.placedAt, options.minimumAgeSeconds * SECOND) > now)
        return t("Not in Xentral yet: it has not reached the minimum age.");
      if (xentral) return t("Not in Xentral yet. The gateway sends it with its next run.");
      return row.offers > 0
        ? t("Xentral has fetched it, but not confirmed it. It stays on offer.")
        : t("Not in Xentral yet. It goes with Xentral's next run.");
    case "imported":
      if (xentral) return t("It went to Xentral {when}.", { when: ago(row.importedAt ?? row.updatedAt) });
      return t(
        "Xentral confirmed it {when}. If you cannot find it there, look in its “Zwischentabelle”, or send it again.",
        { when: ago(row.importedAt ?? row.updatedAt) },
      );
    case "shipped":
      return t("Xentral has shipped it.");
    case "cancelled":
      return t("It was cancelled in Xentral.");
    case "not-open":
      return t("Not in Xentral: it is not open in the shop. It is offered as soon as it is.");
    case "skipped":
      return t("Not in Xentral: a setting leaves it out.");
    case "set-aside":
      if (row.erpRefusal) return t("Not in Xentral: it cannot go as it is. The gateway tries again every ten minutes.");
      return row.importedAt
        ? t("Not in Xentral: it needs your decision.")
        : t("Not in Xentral: it cannot go as it is. Mend it in the shop. It is read again at each run.");
  }
}

export const History: FC<{ events: OrderEvent[]; timeZone: string }> = ({ events, timeZone }) => {
  const { t, message } = useView();
  const labelOf = (type: string): string => {
    const [kind, outcome = ""] = type.split("-");
    const [, what] = Object.entries(KIND_LABELS).find(([known]) => known === kind) ?? [];
    const text = EVENTS.get(type) ?? DELIVERIES.get(outcome);
    return text ? t(text, { what: what ? t(what) : "" }) : type;
  };
  return (
    <ol class="history">
      {events.map(({ at, type, detail }) => (
        <li>
          <Time at={at} timeZone={timeZone} exact />
          <div>
            {labelOf(type)} {detail && <small class="help">{message(detail)}</small>}
          </div>
        </li>
      ))}
    </ol>
  );
};
