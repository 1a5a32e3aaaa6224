const KEYS_PER_BUCKET = 4;
const MAX_INSERTION_SORT = 64;

/**
 * The positions of finite keys, from the smallest key to the largest; equal keys keep their order.
 * Times and offsets are spread evenly enough for buckets to beat a comparison sort several times over.
 */
export function ascendingOrder(keys: Float64Array): Uint32Array {
  let low = Infinity;
  let high = -Infinity;
  for (let at = 0; at < keys.length; at++) {
    low = Math.min(low, keys[at]);
    high = Math.max(high, keys[at]);
  }
  const lastBucket = Math.floor(keys.length / KEYS_PER_BUCKET);
  const span = high - low || 1;
  const bucketOf = (key: number): number => (((key - low) / span) * lastBucket) | 0;

  const next = new Uint32Array(lastBucket + 2);
  for (let at = 0; at < keys.length; at++) next[bucketOf(keys[at]) + 1]++;
  for (let bucket = 0; bucket <= lastBucket; bucket++) next[bucket + 1] += next[bucket];
  const order = new Uint32Array(keys.length);
  for (let at = 0; at < keys.length; at++) order[next[bucketOf(keys[at])]++] = at;

  for (let bucket = 0, start = 0; bucket <= lastBucket; start = next[bucket++]) {
    if (next[bucket] - start <= MAX_INSERTION_SORT) insertionSort(order, start, next[bucket], keys);
    else order.subarray(start, next[bucket]).sort((a, b) => keys[a] - keys[b] || a - b);
  }
  return order;
}

function insertionSort(order: Uint32Array, start: number, end: number, keys: Float64Array): void {
  for (let at = start + 1; at < end; at++) {
    const moved = order[at];
    let to = at;
    for (; to > start && keys[order[to - 1]] > keys[moved]; to--) order[to] = order[to - 1];
    order[to] = moved;
  }
}
