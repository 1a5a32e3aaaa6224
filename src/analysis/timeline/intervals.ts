import { PIECE_ENDS, type TraceColumns, WHOLE_INTERVAL } from '../../model/trace';

/** In `lacks`: a span that never closes, and a close with no opening. */
export const LACKS_END = 1;
export const LACKS_START = 2;

/** States, arrows and instants: a trace's records, or the spans found in logs. An item is an index into them. */
export interface Intervals extends Omit<TraceColumns, 'piece' | 'locations'> {
  /** The items to draw, by start. Of those that start together, the longer comes first. */
  order: Uint32Array;
  lacks?: Uint8Array;
}

/** Lets other work run, if it is time to. It throws to end the work. */
export type Pause = () => Promise<void>;

const SLICE = 1 << 16;

export async function inSlices(
  count: number,
  pause: Pause,
  work: (from: number, to: number) => void,
): Promise<void> {
  for (let from = 0; from < count; from += SLICE) {
    work(from, Math.min(count, from + SLICE));
    await pause();
  }
}

/** Files store a start and a length, whose sum may pass the next start by a rounding error. */
export function isNoLater(time: number, other: number): boolean {
  return time - other <= 1e-13 + 1e-15 * Math.abs(other);
}

/** Reorders items that are in order of start, so that a parent precedes a child that starts with it. */
export async function putLongerFirst({ order, start, end }: Intervals, pause: Pause): Promise<void> {
  let runStart = 0;
  await inSlices(order.length, pause, (from, to) => {
    for (let at = from + 1; at <= to; at++) {
      if (at < order.length && start[order[at]] === start[order[runStart]]) continue;
      if (at - runStart > 1) order.subarray(runStart, at).sort((a, b) => end[b] - end[a] || a - b);
      runStart = at;
    }
  });
}

export interface Connected {
  /** In these, a first piece lasts until its last piece ends, and the others are left out of `order`. */
  intervals: Intervals;
  /** For each piece left out, the first piece that stands for it. */
  headOf: Map<number, number>;
}

/** Joins SLOG1 pieces of one category on one thread. Pieces that never pair stay as they are. */
export async function connectPieces(
  intervals: Intervals,
  piece: Uint8Array,
  threadOf: Uint32Array,
  pause: Pause,
): Promise<Connected> {
  const { order, category, categories, location } = intervals;
  const end = intervals.end.slice();
  const headOf = new Map<number, number>();
  const pending = new Map<number, number[]>();
  await inSlices(order.length, pause, (from, to) => {
    for (let at = from; at < to; at++) {
      const item = order[at];
      if (piece[item] === WHOLE_INTERVAL || categories[category[item]].kind !== 'state') continue;
      const key = threadOf[location[item]] * categories.length + category[item];
      const pieces = pending.get(key);
      if (!pieces) {
        if (!(piece[item] & PIECE_ENDS)) pending.set(key, [item]);
        continue;
      }
      pieces.push(item);
      if (!(piece[item] & PIECE_ENDS)) continue;
      const [head, ...rest] = pieces;
      for (const other of rest) {
        headOf.set(other, head);
        end[head] = Math.max(end[head], end[other]);
      }
      pending.delete(key);
    }
  });
  const heads = order.filter((item) => piece[item] === WHOLE_INTERVAL || !headOf.has(item));
  const connected = { ...intervals, end, order: heads };
  await putLongerFirst(connected, pause);
  return { intervals: connected, headOf };
}
