import { inSlices, type Pause } from '../../analysis/timeline/intervals';
import { durationBin, routeOf } from '../../analysis/timeline/statistics';
import type { TimeRange } from '../../model/time';
import type { BuiltScene } from './build-scene';
import type { IntervalLayer } from './interval-layer';

/** Some of the records behind the statistics. */
export interface RecordChoice {
  entry?: number;
  /** For an arrow, its sender's. */
  lanes?: number[];
  toLanes?: number[];
  durationBin?: number;
}

/** The range's ends are whole nanoseconds, so a finer time that was rounded to one of them is let in. */
export function secondsOfRange(layer: IntervalLayer, { from, to }: TimeRange): [number, number] {
  return [layer.secondsOf(from) - 5e-10, layer.secondsOf(to) + 5e-10];
}

/** Calls `visit` with each item that is shown and touches the range, and the lanes that it runs between. */
export function forEachItem(
  layer: IntervalLayer,
  range: TimeRange,
  isWanted: boolean[],
  pause: Pause,
  visit: (item: number, lane: number, toLane: number) => void,
): Promise<void> {
  const { intervals, plan } = layer.source;
  const { order, start, end, category } = intervals;
  const { isShown } = layer.index;
  const [from, to] = secondsOfRange(layer, range);
  return inSlices(order.length, pause, (first, past) => {
    for (let at = first; at < past; at++) {
      const item = order[at];
      if (!isWanted[category[item]] || isShown?.[item] === 0) continue;
      if (Math.max(start[item], end[item]) < from || Math.min(start[item], end[item]) > to) continue;
      const [sender, receiver] = routeOf(intervals, item);
      visit(item, layer.sceneLanes[plan.laneOf[sender]], layer.sceneLanes[plan.laneOf[receiver]]);
    }
  });
}

/** The rows of the store behind a figure, up to `limit`, and whether that is all of them. */
export async function rowsBehind(
  { scene, logs, intervals }: BuiltScene,
  range: TimeRange,
  choice: RecordChoice,
  limit: number,
  pause: Pause,
): Promise<{ rows: number[]; isComplete: boolean }> {
  const kind = choice.entry === undefined ? undefined : scene.legend[choice.entry].kind;
  if (logs && (kind === 'severity' || scene.lanes[choice.lanes?.[0] ?? -1]?.kind === 'log')) {
    const rows = logs.rowsIn(range, choice.lanes?.[0], choice.entry);
    return { rows: [...rows.subarray(0, limit)], isComplete: rows.length <= limit };
  }
  const [lanes, toLanes] = [choice.lanes, choice.toLanes].map((list) => list && new Set(list));
  const rows: number[] = [];
  for (const layer of intervals) {
    const { start, end, categories } = layer.source.intervals;
    const isWanted = categories.map((category, at) =>
      kind ? layer.entries[at] === choice.entry : category.kind === (toLanes ? 'arrow' : 'state'),
    );
    await forEachItem(layer, range, isWanted, pause, (item, lane, toLane) => {
      if (rows.length > limit || lanes?.has(lane) === false || toLanes?.has(toLane) === false) return;
      const bin = choice.durationBin;
      if (bin === undefined || durationBin(Math.abs(end[item] - start[item])) === bin) {
        for (const row of layer.source.rowsOf(item)) rows.push(row);
      }
    });
  }
  return { rows: rows.slice(0, limit), isComplete: rows.length <= limit };
}
