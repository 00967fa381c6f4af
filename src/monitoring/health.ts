import { MINUTE, shift } from "../commerce/time.js";
import type { LinkStatus, ShopStatus } from "../sync/shop-status.js";
import type { AlertSettings } from "./alert-settings.js";

export const TROUBLES = [
  "erp-silent",
  "erp-failing",
  "shop-failing",
  "orders-unacknowledged",
  "orders-set-aside",
  "outbox-stuck",
  "outbox-failed",
  "erp-unsteady",
  "shop-unsteady",
  "erp-not-connected",
] as const;

export const HEALTH_LEVELS = ["ok", "attention", "failing"] as const;

export interface Trouble {
  kind: (typeof TROUBLES)[number];
  since?: Date | undefined;
  cause?: string | undefined;
}

export interface Health {
  level: (typeof HEALTH_LEVELS)[number];
  /** The worst first. */
  troubles: Trouble[];
}

/** These stop orders or deliveries as a whole. */
const STOPPAGES: readonly Trouble["kind"][] = ["erp-silent", "erp-failing", "shop-failing", "orders-unacknowledged"];

export function isStoppage({ kind }: Trouble): boolean {
  return STOPPAGES.includes(kind);
}

/** The one judgement that pages, API, metrics and alerts share. */
export function healthOf(status: ShopStatus, expectsPolls: boolean, limits: AlertSettings, now: Date): Health {
  const { lastCallAt, lastPollAt, readFailingSince, lastReadError, orders, outbox, link } = status;
  const isOlder = (instant: Date, minutes: number): boolean => instant <= shift(now, -minutes * MINUTE);
  // Without polls, nothing would read the shop again and clear the fault.
  const failure =
    expectsPolls && readFailingSince
      ? { since: readFailingSince, cause: lastReadError ?? undefined }
      : outbox.failingSince && { since: outbox.failingSince, cause: outbox.lastError ?? undefined };
  const isPolled = expectsPolls && !link;
  const linkFailure = link && oldestFailure(link);
  const candidates: (Trouble | false | null | undefined)[] = [
    isPolled && lastPollAt && isOlder(lastPollAt, limits.silentMinutes) && { kind: "erp-silent", since: lastPollAt },
    linkFailure && {
      kind: isOlder(linkFailure.since, limits.failingMinutes) ? "erp-failing" : "erp-unsteady",
      ...linkFailure,
    },
    failure && { kind: isOlder(failure.since, limits.failingMinutes) ? "shop-failing" : "shop-unsteady", ...failure },
    isPolled && orders.unacknowledged > 0 && { kind: "orders-unacknowledged" },
    orders.setAside > 0 && { kind: "orders-set-aside" },
    outbox.stuckSince &&
      isOlder(outbox.stuckSince, limits.failingMinutes) && { kind: "outbox-stuck", since: outbox.stuckSince },
    outbox.failed > 0 && { kind: "outbox-failed" },
    !link && (!lastCallAt || (expectsPolls && !lastPollAt)) && { kind: "erp-not-connected" },
  ];
  const troubles = candidates
    .flatMap((trouble) => trouble || [])
    .sort((a, b) => TROUBLES.indexOf(a.kind) - TROUBLES.indexOf(b.kind));
  return { level: troubles.some(isStoppage) ? "failing" : troubles.length > 0 ? "attention" : "ok", troubles };
}

/** Polling stands in for a webhook that cannot be registered. */
function oldestFailure({ jobs }: LinkStatus): { since: Date; cause: string } | undefined {
  return jobs
    .flatMap(({ name, failingSince: since, error: cause }) =>
      name !== "webhook" && since && cause ? { since, cause } : [],
    )
    .sort((a, b) => a.since.getTime() - b.since.getTime())[0];
}
