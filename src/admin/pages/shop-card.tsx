import type { Child, FC } from "hono/jsx";
import type { Text } from "../../language/translator.js";
import { type Health, isStoppage, type Trouble } from "../../monitoring/health.js";
import type { Examination } from "../../monitoring/monitor.js";
import { describeTrouble } from "../../monitoring/trouble-text.js";
import type { Shop } from "../../sync/shop.js";
import { type DayCount, ordersPerDay } from "../../sync/shop-status.js";
import type { AdminContext } from "../context.js";
import { driverOf } from "../shop-secrets.js";
import { OrderChart } from "./order-chart.js";
import { Badge, Facts, Notice, Time, type Tone } from "./parts.js";
import { shopPath, useView } from "./view.js";

const CHART_DAYS = 14;

const LEVELS: Readonly<Record<Health["level"], [Tone, Text]>> = {
  ok: ["good", "Working"],
  attention: ["warn", "Needs a look"],
  failing: ["bad", "Not working"],
};

const REMEDIES: Readonly<Record<Trouble["kind"], [string, Text]>> = {
  "erp-silent": ["/xentral", "Xentral's settings"],
  "erp-failing": ["/xentral", "The link's state"],
  "erp-unsteady": ["/xentral", "The link's state"],
  "erp-not-connected": ["/xentral", "Xentral's settings"],
  "orders-unacknowledged": ["/xentral", "Xentral's settings"],
  "shop-failing": ["/settings", "The shop's settings"],
  "shop-unsteady": ["/settings", "The shop's settings"],
  "orders-set-aside": ["/orders?state=set-aside", "Show them"],
  "outbox-stuck": ["/outbox", "Show them"],
  "outbox-failed": ["/outbox?state=failed", "Show them"],
};

interface ShopCardProps extends Examination {
  shop: Shop;
  days: DayCount[];
}

export async function loadShopCard({ monitor, sync }: AdminContext, shop: Shop): Promise<ShopCardProps> {
  return { shop, ...(await monitor.examine(shop)), days: await ordersPerDay(sync, shop, CHART_DAYS) };
}

export const Troubles: FC<Examination & { shop: Shop }> = ({ shop, status, health }) => {
  const view = useView();
  return (
    <>
      {health.troubles.map((trouble) => {
        const [path, label] = REMEDIES[trouble.kind];
        return (
          <Notice tone={isStoppage(trouble) ? "bad" : "warn"}>
            {describeTrouble(view, trouble, status)} <a href={shopPath(shop, path)}>{view.t(label)}</a>
          </Notice>
        );
      })}
    </>
  );
};

export const ShopCard: FC<ShopCardProps> = ({ shop, status, health, days }) => {
  const { t, number, message, admin } = useView();
  const { orders, outbox } = status;
  const { timeZone, flows } = shop.options;
  const [tone, level] = LEVELS[health.level];
  const count = (value: number, path: string, detail?: Child): Child => (
    <>
      <a href={shopPath(shop, path)} class={value === 0 ? "zero" : undefined}>
        {number(value)}
      </a>
      {detail && <small>{detail}</small>}
    </>
  );
  const oldest = orders.oldestWaitingAt && (
    <>
      {t("oldest:")} <Time at={orders.oldestWaitingAt} timeZone={timeZone} />
    </>
  );
  const counts: [string, Child][] = [
    [t("Waiting"), count(orders.waiting, "/orders?state=waiting", oldest)],
    [t("Held"), count(orders.held, "/orders?held=true")],
    [t("Set aside"), count(orders.setAside, "/orders?state=set-aside")],
    [
      t("Outbox"),
      count(
        outbox.pending + outbox.failed + outbox.paused,
        "/outbox",
        outbox.unknownSku > 0 && t("unknown SKUs: {count}", { count: outbox.unknownSku }),
      ),
    ],
  ];
  const times: [string, Child][] = [
    [
      t(shop.xentral ? "Last run for orders" : "Xentral's last poll"),
      <Time at={status.lastPollAt} timeZone={timeZone} />,
    ],
    [t("Shop last read"), <Time at={status.lastReadAt} timeZone={timeZone} />],
  ];
  return (
    <section class="card stack" aria-label={shop.slug}>
      <div class="row">
        <h2>
          <a href={shopPath(shop)}>{shop.slug}</a>
        </h2>
        <span class="muted">{message(driverOf(admin, shop)?.name ?? shop.driver)}</span>
        <Badge tone={tone}>{t(level)}</Badge>
      </div>
      <Troubles shop={shop} status={status} health={health} />
      {Object.values(flows).includes(false) && (
        <Notice tone="plain">
          {t(flows.orders ? "A flow is switched off." : "Orders are switched off for this shop.")}{" "}
          <a href={shopPath(shop, "/mappings")}>{t("Flows")}</a>
        </Notice>
      )}
      <div class="split">
        <div class="stack">
          <Facts class="counts" facts={counts} />
          <Facts facts={times} />
        </div>
        <OrderChart days={days} timeZone={timeZone} />
      </div>
    </section>
  );
};
