import type { FC } from "hono/jsx";
import { type Fulfiller, takesDeliveries } from "../../../dispatch/fulfiller.js";
import { type FulfillerStatus, fulfillerStatus } from "../../../dispatch/status.js";
import type { Text } from "../../../language/translator.js";
import type { DeliveryState } from "../../../store/delivery-rows.js";
import type { AdminContext } from "../../context.js";
import { Badge, Facts, Notice, type Tone } from "../parts.js";
import { useView } from "../view.js";
import { fulfillerPath } from "./view.js";

export const STATES: Readonly<Record<DeliveryState, [Tone, Text]>> = {
  waiting: ["plain", "Waiting"],
  "handed-over": ["good", "With the fulfiller"],
  held: ["warn", "Held"],
  refused: ["bad", "Refused"],
  shipped: ["good", "Shipped"],
  closed: ["plain", "Closed"],
};

interface CardProps {
  fulfiller: Fulfiller;
  status: FulfillerStatus;
}

export async function loadFulfillerCards({ sync, fulfillers }: AdminContext): Promise<CardProps[]> {
  return Promise.all(
    (await fulfillers.list()).map(async (fulfiller) => ({ fulfiller, status: await fulfillerStatus(sync, fulfiller) })),
  );
}

export const FulfillerCard: FC<CardProps> = ({ fulfiller, status: { deliveries, jobs, failure } }) => {
  const { t, message, number, ago, admin } = useView();
  const { projects, shippingMethods } = fulfiller.options;
  const undecided = deliveries.held + deliveries.refused;
  const lastLook = jobs.find(({ name }) => name === "dispatches")?.doneAt;
  return (
    <section class="card stack">
      <div class="row apart">
        <h2>
          <a href={fulfillerPath(fulfiller)}>{fulfiller.slug}</a>{" "}
          <small class="muted">{message(admin.fulfillers.driver(fulfiller.driver).name)}</small>
        </h2>
        {failure || undecided > 0 ? (
          <Badge tone="warn">{t("Needs a look")}</Badge>
        ) : (
          <Badge tone="good">{t("Working")}</Badge>
        )}
      </div>
      {failure && (
        <Notice tone="bad">
          {t("Work for it began to fail {when}.", { when: ago(failure.since) })} {message(failure.cause)}
        </Notice>
      )}
      {undecided > 0 && (
        <Notice tone="warn">{t("Deliveries that wait for a decision: {count}.", { count: undecided })}</Notice>
      )}
      {takesDeliveries(fulfiller.options) && (
        <Facts
          facts={[
            [t("Delivery notes of"), [...projects, ...shippingMethods].join(", ")],
            [t("Last look in Xentral"), lastLook ? ago(lastLook) : t("never")],
            ...(["waiting", "handed-over", "shipped"] as const).map((state): [string, string] => [
              t(STATES[state][1]),
              number(deliveries[state]),
            ]),
          ]}
        />
      )}
    </section>
  );
};
