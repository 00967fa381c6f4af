import { setTimeout as sleep } from "node:timers/promises";

/** Waits for `work`, but no longer than given. The work goes on, and a later failure of it is ignored. */
export async function within<Result>(milliseconds: number, work: Promise<Result>): Promise<Result | "timed-out"> {
  const timer = new AbortController();
  try {
    return await Promise.race([work, sleep(Math.max(milliseconds, 0), "timed-out" as const, { signal: timer.signal })]);
  } finally {
    timer.abort();
  }
}
