import { MINUTE, shift } from "../commerce/time.js";
import type { ShopStatus } from "../sync/shop-status.js";
import type { AlertSettings } from "./alert-settings.js";

export const TROUBLES = [
  "erp-silent",
  "shop-failing",
  "orders-unacknowledged",
  "orders-set-aside",
  "outbox-stuck",
  "outbox-failed",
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
const STOPPAGES: readonly Trouble["kind"][] = ["erp-silent", "shop-failing", "orders-unacknowledged"];

export function isStoppage({ kind }: Trouble): boolean {
  return STOPPAGES.includes(kind);
}

/** The one judgement that pages, API, metrics and alerts share. */
export function healthOf(status: ShopStatus, expectsPolls: boolean, limits: AlertSettings, now: Date): Health {
  const { lastCallAt, lastPollAt, readFailingSince, lastReadError, orders, outbox } = status;
  const isOlder = (instant: Date, minutes: number): boolean => instant <= shift(now, -minutes * MINUTE);
  // Without polls, nothing would read the shop again and clear the fault.
  const failure =
    expectsPolls && readFailingSince
      ? { since: readFailingSince, cause: lastReadError ?? undefined }
      : outbox.failingSince && { since: outbox.failingSince, cause: outbox.lastError ?? undefined };
  const candidates: (Trouble | false | null)[] = [
    expectsPolls &&
      lastPollAt &&
      isOlder(lastPollAt, limits.silentMinutes) && { kind: "erp-silent", since: lastPollAt },
    failure && { kind: isOlder(failure.since, limits.failingMinutes) ? "shop-failing" : "shop-unsteady", ...failure },
    expectsPolls && orders.unacknowledged > 0 && { kind: "orders-unacknowledged" },
    orders.setAside > 0 && { kind: "orders-set-aside" },
    outbox.stuckSince &&
      isOlder(outbox.stuckSince, limits.failingMinutes) && { kind: "outbox-stuck", since: outbox.stuckSince },
    outbox.failed > 0 && { kind: "outbox-failed" },
    (!lastCallAt || (expectsPolls && !lastPollAt)) && { kind: "erp-not-connected" },
  ];
  const troubles = candidates
    .flatMap((trouble) => trouble || [])
    .sort((a, b) => TROUBLES.indexOf(a.kind) - TROUBLES.indexOf(b.kind));
  return { level: troubles.some(isStoppage) ? "failing" : troubles.length > 0 ? "attention" : "ok", troubles };
}
