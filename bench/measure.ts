/** Runs `work` one time after the other, and returns its milliseconds. */
export async function timings(times, work) {
  const samples = [];
  for (let round = 0; round < times; round++) {
    const startedAt = performance.now();
    await work(round);
    samples.push(performance.now() - startedAt);
  }
  return samples;
}

export function percentiles(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (share) => Number(sorted[Math.ceil(share * sorted.length) - 1].toFixed(1));
  return { "p50 ms": at(0.5), "p95 ms": at(0.95), "max ms": at(1) };
}

export async function secondsFor(work) {
  const [milliseconds] = await timings(1, work);
  return rounded(milliseconds / 1000);
}

export const rounded = (value) => Number(value.toFixed(2));

export const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** A figure of a run that went wrong is worth nothing. */
export function ensure(actual, expected, what) {
  if (actual !== expected) throw new Error(`${what}: expected ${expected}, but got ${actual}.`);
}
