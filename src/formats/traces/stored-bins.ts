/**
 * Adds to each bin the share of it that a span covers, times `weight`. The span's ends are measured in
 * bins. What hangs over either edge stays in the edge bin.
 */
export function addToBins(bins: Float64Array, from: number, to: number, weight: number): void {
  const first = Math.max(0, Math.min(Math.trunc(from), bins.length - 1));
  const last = Math.max(0, Math.min(Math.trunc(to), bins.length - 1));
  if (first === last) {
    bins[first] += (to - from) * weight;
    return;
  }
  bins[first] += (1 - (from - first)) * weight;
  for (let bin = first + 1; bin < last; bin++) bins[bin] += weight;
  bins[last] += (to - last) * weight;
}
