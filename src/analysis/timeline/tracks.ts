import { firstWhere } from '../sort-rows';
import { inSlices, type Intervals, isNoLater, type Pause } from './intervals';

/**
 * A lane's states and instants, stacked so that none overlap. Each takes the first level that is free:
 *
 *     level 0   [ step           ] [ step    ]
 *     level 1    [ send ] [ recv ]  [ send ]
 *
 * A level's items are in order of start, and so of end too, which lets a binary search find any moment.
 */
export interface Stack {
  levels: Uint32Array[];
  /** Items lie within the one above them, rather than merely overlapping it. */
  isNested: boolean;
}

/** Past this depth only so many levels are tried, taking turns, so that endless spans cost no more each. */
const SEARCHED_LEVELS = 64;
/** The share of a lane's items that may stick out of their parent, in a lane that counts as nested. */
const STRAY_SHARE = 0.02;

/** Times that were cut to microseconds let a state start this long before its predecessor ends. */
const ROUNDING_SECONDS = 1.001e-6;

class Stacker {
  readonly ends: number[] = [];
  readonly counts: number[] = [];
  overlaps = 0;
  private cursor = SEARCHED_LEVELS;

  place(start: number, end: number): number {
    const { ends, counts } = this;
    const level = this.freeLevel(start + Math.min(ROUNDING_SECONDS, (end - start) / 8));
    if (level > 0 && !isNoLater(end, ends[level - 1])) this.overlaps++;
    if (level === ends.length) counts.push(0);
    ends[level] = end;
    counts[level]++;
    return level;
  }

  private freeLevel(start: number): number {
    const { ends } = this;
    const searched = Math.min(ends.length, SEARCHED_LEVELS);
    for (let level = 0; level < searched; level++) if (isNoLater(ends[level], start)) return level;
    for (let tries = Math.min(ends.length - searched, 4 * SEARCHED_LEVELS); tries > 0; tries--) {
      if (++this.cursor >= ends.length) this.cursor = SEARCHED_LEVELS;
      if (isNoLater(ends[this.cursor], start)) return this.cursor;
    }
    return ends.length;
  }
}

/** `laneOf` gives the lane of each location. */
export async function stackLanes(
  { order, start, end, category, categories, location }: Intervals,
  laneOf: Uint32Array,
  laneCount: number,
  pause: Pause,
): Promise<Stack[]> {
  const isArrow = Uint8Array.from(categories, ({ kind }) => Number(kind === 'arrow'));
  const stackers = Array.from({ length: laneCount }, () => new Stacker());
  const levelAt = new Uint32Array(order.length);
  await inSlices(order.length, pause, (from, to) => {
    for (let at = from; at < to; at++) {
      const item = order[at];
      if (isArrow[category[item]]) continue;
      levelAt[at] = stackers[laneOf[location[item]]].place(start[item], Math.max(start[item], end[item]));
    }
  });

  const firstTrack = new Uint32Array(laneCount);
  const trackStarts = [0];
  for (const [lane, { counts }] of stackers.entries()) {
    firstTrack[lane] = trackStarts.length - 1;
    for (const count of counts) trackStarts.push(trackStarts[trackStarts.length - 1] + count);
  }
  const items = new Uint32Array(trackStarts[trackStarts.length - 1]);
  const next = Uint32Array.from(trackStarts);
  await inSlices(order.length, pause, (from, to) => {
    for (let at = from; at < to; at++) {
      const item = order[at];
      if (!isArrow[category[item]]) items[next[firstTrack[laneOf[location[item]]] + levelAt[at]]++] = item;
    }
  });

  return stackers.map(({ counts, overlaps }, lane) => {
    const bounds = trackStarts.slice(firstTrack[lane], firstTrack[lane] + counts.length + 1);
    return {
      levels: counts.map((_, level) => items.subarray(bounds[level], bounds[level + 1])),
      isNested: overlaps <= STRAY_SHARE * (bounds[counts.length] - bounds[0]),
    };
  });
}

/** The items that `isShown` marks, with no level left empty. */
export async function keepShown(stack: Stack, isShown: Uint8Array, pause: Pause): Promise<Stack> {
  const levels: Uint32Array[] = [];
  for (const items of stack.levels) {
    const kept = new Uint32Array(items.length + 1);
    let count = 0;
    await inSlices(items.length, pause, (from, to) => {
      for (let at = from; at < to; at++) count += isShown[(kept[count] = items[at])];
    });
    if (count > 0) levels.push(count === items.length ? items : kept.slice(0, count));
  }
  return { ...stack, levels };
}

/** The positions in a level of the items that touch a stretch of time: from the first, up to the second. */
export function touching(
  { start, end }: Intervals,
  items: Uint32Array,
  from: number,
  to: number,
): [first: number, past: number] {
  const first = firstWhere(0, items.length, (at) => end[items[at]] >= from);
  return [first, firstWhere(first, items.length, (at) => start[items[at]] > to)];
}

/** The item of a level that is nearest to a time. Its distance is 0 if it covers that time. */
export function nearestIn(
  { start, end }: Intervals,
  items: Uint32Array,
  time: number,
): { item: number; distance: number } {
  const at = firstWhere(0, items.length - 1, (position) => end[items[position]] >= time);
  const [before, after] = [items[Math.max(0, at - 1)], items[at]].map((item) => ({
    item,
    distance: Math.max(0, start[item] - time, time - end[item]),
  }));
  return before.distance < after.distance ? before : after;
}
