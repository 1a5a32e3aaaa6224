import { inSlices, type Intervals, isNoLater, LACKS_START, type Pause } from './intervals';

/** The histogram has this many bins to a factor of ten, from a nanosecond up. Bin 0 holds all that is shorter. */
const BINS_PER_DECADE = 4;
const LEAST_DECADE = -9;
export const DURATION_BINS = 18 * BINS_PER_DECADE + 1;

export function durationBin(seconds: number): number {
  // The margin keeps a round length, such as 1 ms, in one bin whichever way it was rounded.
  const bin = Math.floor((Math.log10(seconds) - LEAST_DECADE) * BINS_PER_DECADE + 1e-6) + 1;
  return Math.max(0, Math.min(DURATION_BINS - 1, bin));
}

/** The shortest duration in a bin. */
export function binStart(bin: number): number {
  return bin === 0 ? 0 : 10 ** ((bin - 1) / BINS_PER_DECADE + LEAST_DECADE);
}

/** In seconds. `total` and `self` count only time within the range; the others take each record whole. */
export interface Tally {
  count: number;
  total: number;
  /** `total` less the time in nested states. */
  self: number;
  wholeTotal: number;
  /** How many of the records have a length, which an instant and a close with no opening do not. */
  timed: number;
  min: number;
  max: number;
}

export function emptyTally(): Tally {
  return { count: 0, total: 0, self: 0, wholeTotal: 0, timed: 0, min: Infinity, max: 0 };
}

export function meanOf({ wholeTotal, timed }: Tally): number {
  return timed === 0 ? 0 : wholeTotal / timed;
}

export function addTally(sum: Tally, other: Tally): Tally {
  sum.count += other.count;
  sum.total += other.total;
  sum.self += other.self;
  sum.wholeTotal += other.wholeTotal;
  sum.timed += other.timed;
  sum.min = Math.min(sum.min, other.min);
  sum.max = Math.max(sum.max, other.max);
  return sum;
}

export interface IntervalStatistics {
  /** By lane, then by category. An arrow counts for its sender. */
  tallies: (Tally | undefined)[][];
  /** By category. */
  histograms: Uint32Array[];
}

export interface Measured {
  intervals: Intervals;
  laneOf: Uint32Array;
  laneCount: number;
  /** For each location, the thread on which its states nest. Without it, none do. */
  threadOf?: Uint32Array;
  isShown?: Uint8Array;
}

/** The locations that an arrow leaves and reaches, whichever way it is stored. */
export function routeOf(intervals: Intervals, item: number): [sender: number, receiver: number] {
  const { location, toLocation, category, categories } = intervals;
  return categories[category[item]].backward
    ? [toLocation[item], location[item]]
    : [location[item], toLocation[item]];
}

/** Of the items that touch a range. A state that is filtered out still takes its time from its parent's own. */
export async function measure(
  { intervals, laneOf, laneCount, threadOf, isShown }: Measured,
  from: number,
  to: number,
  pause: Pause,
): Promise<IntervalStatistics> {
  const { order, start, end, category, categories, location, lacks } = intervals;
  const tallies = Array.from({ length: laneCount }, (): (Tally | undefined)[] => []);
  const histograms = categories.map(() => new Uint32Array(DURATION_BINS));
  const openByThread: number[][] = [];
  const tallyOf = (item: number, place = location[item]): Tally =>
    (tallies[laneOf[place]][category[item]] ??= emptyTally());

  await inSlices(order.length, pause, (first, past) => {
    for (let at = first; at < past; at++) {
      const item = order[at];
      const inside =
        Math.min(to, Math.max(start[item], end[item])) - Math.max(from, Math.min(start[item], end[item]));
      if (inside < 0) continue;
      const { kind } = categories[category[item]];
      if (threadOf && kind === 'state') {
        const parent = enter((openByThread[threadOf[location[item]]] ??= []), item, intervals);
        if (parent !== undefined && isShown?.[parent] !== 0) tallyOf(parent).self -= inside;
      }
      if (isShown?.[item] === 0) continue;
      const tally = kind === 'arrow' ? tallyOf(item, routeOf(intervals, item)[0]) : tallyOf(item);
      tally.count++;
      if (kind === 'event' || lacks?.[item] === LACKS_START) continue;
      const duration = Math.abs(end[item] - start[item]);
      tally.timed++;
      tally.total += inside;
      tally.self += inside;
      tally.wholeTotal += duration;
      if (duration < tally.min) tally.min = duration;
      if (duration > tally.max) tally.max = duration;
      histograms[category[item]][durationBin(duration)]++;
    }
  });
  return { tallies, histograms };
}

/** Pushes a state on its thread's stack, and returns the innermost state that holds all of it. */
function enter(open: number[], item: number, { end }: Intervals): number | undefined {
  while (open.length > 0 && !isNoLater(end[item], end[open[open.length - 1]])) open.pop();
  const parent = open.length > 0 ? open[open.length - 1] : undefined;
  open.push(item);
  return parent;
}
