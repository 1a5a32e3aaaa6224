import { indexArrows, type LaneArrows } from '../../analysis/timeline/arrows';
import { inSlices, type Pause } from '../../analysis/timeline/intervals';
import type { StateLane } from '../../analysis/timeline/paint-states';
import { summarise } from '../../analysis/timeline/summaries';
import { keepShown, stackLanes } from '../../analysis/timeline/tracks';
import type { IntervalSource } from './interval-source';
import type { Memo } from './memo';

/** The level-of-detail index of what is shown, by lane of the source's plan. */
export interface IntervalIndex {
  /** 1 for each item that passes the filter and is switched on. Undefined if all do. */
  isShown?: Uint8Array;
  lanes: StateLane[];
  arrows: LaneArrows[];
}

/** By category: how many items there are, and how many of them pass the filter. */
export function countCategories(
  { name, intervals, matches }: IntervalSource,
  memo: Memo,
  pause: Pause,
): Promise<{ all: Uint32Array; matching: Uint32Array }> {
  return memo.get(`${name} counts`, [intervals, matches], async () => {
    const { order, category, categories } = intervals;
    const all = new Uint32Array(categories.length);
    const matching = new Uint32Array(categories.length);
    await inSlices(order.length, pause, (from, to) => {
      for (let at = from; at < to; at++) {
        all[category[order[at]]]++;
        if (matches) matching[category[order[at]]] += matches[order[at]];
      }
    });
    return { all, matching: matches ? matching : all };
  });
}

/** Items are stacked before they are filtered, so a filter changes no nesting and repeats little work. */
export async function indexIntervals(
  { name, kind, intervals, plan, matches }: IntervalSource,
  isCategoryOn: Uint8Array,
  memo: Memo,
  pause: Pause,
): Promise<IntervalIndex> {
  const stacks = await memo.get(`${name} stacks`, [intervals, plan], () =>
    stackLanes(intervals, plan.laneOf, plan.lanes.length, pause),
  );
  return memo.get(`${name} index`, [stacks, matches, isCategoryOn.join('')], async () => {
    let isShown = matches;
    if (isCategoryOn.includes(0)) {
      const { category } = intervals;
      const shown = (isShown = new Uint8Array(matches?.length ?? category.length));
      await inSlices(shown.length, pause, (from, to) => {
        for (let item = from; item < to; item++)
          shown[item] = isCategoryOn[category[item]] & (matches?.[item] ?? 1);
      });
    }
    const lanes: StateLane[] = [];
    for (const stack of stacks) {
      const kept = isShown ? await keepShown(stack, isShown, pause) : stack;
      const lane: StateLane = { levels: [], isNested: kind === 'trace' && kept.isNested };
      for (const items of kept.levels)
        lane.levels.push({ items, tiers: await summarise(intervals, items, pause) });
      lanes.push(lane);
    }
    return {
      isShown,
      lanes,
      arrows: await indexArrows(intervals, plan.laneOf, lanes.length, isShown, pause),
    };
  });
}
