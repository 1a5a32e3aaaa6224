import type { Columns } from '../model/columns';
import { type Instant, splitInstant } from '../model/time';

/** Shorter runs are lengthened by insertion, which beats merging them. */
const MIN_RUN = 24;

/**
 * Sorts rows in place, stably, by `major[row]` and then `minor[row]`. It merges the runs that are already
 * in order, so a sorted log costs one pass, and k sorted logs cost log k.
 */
export function sortRows(rows: Uint32Array, major: Float64Array, minor: Uint32Array): void {
  let bounds = findRuns(rows, major, minor);
  if (bounds.length <= 2) return;
  const spare = new Uint32Array(rows.length);
  while (bounds.length > 2) {
    const merged = [0];
    for (let i = 2; i < bounds.length; i += 2) {
      mergeRuns(rows, spare, major, minor, bounds[i - 2], bounds[i - 1], bounds[i]);
      merged.push(bounds[i]);
    }
    if (bounds.length % 2 === 0) merged.push(rows.length);
    bounds = merged;
  }
}

/** The positions 0 to n-1, stably ordered by their keys. */
export function orderByKeys(keys: Float64Array): Uint32Array {
  const positions = consecutive(0, keys.length);
  sortRows(positions, keys, new Uint32Array(keys.length));
  return positions;
}

export function consecutive(first: number, count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let i = 0; i < count; i++) rows[i] = first + i;
  return rows;
}

/** `values[positions[i]]` for each i. */
export function gather(values: Uint32Array, positions: Uint32Array): Uint32Array {
  const gathered = new Uint32Array(positions.length);
  for (let i = 0; i < positions.length; i++) gathered[i] = values[positions[i]];
  return gathered;
}

/** The first position from `low` up to `high` at which `isPast` holds; it must hold from there on. */
export function firstWhere(low: number, high: number, isPast: (position: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** In rows that are in time order, the position of the first at or after an instant. */
export function firstAtOrAfter(rows: Uint32Array, { millis, nanos }: Columns, instant: Instant): number {
  const wanted = splitInstant(instant);
  return firstWhere(0, rows.length, (at) => {
    const row = rows[at];
    return millis[row] > wanted.millis || (millis[row] === wanted.millis && nanos[row] >= wanted.nanos);
  });
}

function precedes(a: number, b: number, major: Float64Array, minor: Uint32Array): boolean {
  return major[a] < major[b] || (major[a] === major[b] && minor[a] < minor[b]);
}

function findRuns(rows: Uint32Array, major: Float64Array, minor: Uint32Array): number[] {
  const bounds = [0];
  let start = 0;
  for (let at = 1; at < rows.length; at++) {
    const row = rows[at];
    if (!precedes(row, rows[at - 1], major, minor)) continue;
    // Threads that log a moment late leave a record only a few places from its own.
    if (at - start > MIN_RUN && precedes(row, rows[at - MIN_RUN], major, minor)) {
      bounds.push((start = at));
      continue;
    }
    let to = at;
    for (; to > start && precedes(row, rows[to - 1], major, minor); to--) rows[to] = rows[to - 1];
    rows[to] = row;
  }
  bounds.push(rows.length);
  return bounds;
}

function mergeRuns(
  rows: Uint32Array,
  spare: Uint32Array,
  major: Float64Array,
  minor: Uint32Array,
  start: number,
  middle: number,
  end: number,
): void {
  let to = firstWhere(start, middle, (at) => precedes(rows[middle], rows[at], major, minor));
  const leftCount = middle - to;
  spare.set(rows.subarray(to, middle));
  let left = 0;
  let right = middle;
  while (left < leftCount && right < end) {
    if (precedes(rows[right], spare[left], major, minor)) rows[to++] = rows[right++];
    else rows[to++] = spare[left++];
  }
  rows.set(spare.subarray(left, leftCount), to);
}
