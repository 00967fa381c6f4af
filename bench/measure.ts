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
