import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";

const PAUSE_AFTER_FAILURE_MS = 5000;

/** Runs a task now and then with pauses, until stopped. The promise ends when the last run has. */
export async function repeat(
  task: () => Promise<void>,
  { pauseMs, until, log }: { pauseMs: number; until: AbortSignal; log: Logger },
): Promise<void> {
  while (!until.aborted) {
    let pause = pauseMs;
    try {
      await task();
    } catch (error) {
      log.error({ err: error }, "background work failed");
      pause = PAUSE_AFTER_FAILURE_MS;
    }
    await sleep(pause, undefined, { signal: until }).catch(() => {});
  }
}
