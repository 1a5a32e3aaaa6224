import { inSlices, type Intervals, type Pause } from './intervals';

export const FAN_OUT_BITS = 3;
const FAN_OUT = 1 << FAN_OUT_BITS;
/** A level with fewer items is quick enough to draw one by one. */
const MIN_SUMMARISED = 4096;

/**
 * One tier of the level-of-detail index. In the first, a node stands for 8 consecutive items of a level; in
 * each further tier, for 8 nodes of the one before. A node about as narrow as a pixel is drawn in place of its items.
 */
export interface Tier {
  start: Float64Array;
  end: Float64Array;
  /** A node's entries run from `firstEntry[node]` up to that of the next node. */
  firstEntry: Uint32Array;
  /** For each entry: a category, and the time that the node's items spend in it. */
  category: Uint32Array;
  seconds: Float32Array;
}

class TierBuilder {
  private readonly tier: Tier;
  /** Each category's latest entry, plus one. */
  private readonly entryOf: Uint32Array;
  private entries = 0;
  private nodes = 0;

  constructor(nodeCount: number, mostEntries: number, categoryCount: number) {
    this.entryOf = new Uint32Array(categoryCount);
    this.tier = {
      start: new Float64Array(nodeCount),
      end: new Float64Array(nodeCount),
      firstEntry: new Uint32Array(nodeCount + 1),
      category: new Uint32Array(mostEntries),
      seconds: new Float32Array(mostEntries),
    };
  }

  add(category: number, seconds: number): void {
    const { tier, entryOf } = this;
    if (entryOf[category] <= tier.firstEntry[this.nodes]) {
      tier.category[this.entries] = category;
      entryOf[category] = ++this.entries;
    }
    tier.seconds[entryOf[category] - 1] += seconds;
  }

  closeNode(start: number, end: number): void {
    this.tier.start[this.nodes] = start;
    this.tier.end[this.nodes] = end;
    this.tier.firstEntry[++this.nodes] = this.entries;
  }

  finish(): Tier {
    const { tier, entries } = this;
    return { ...tier, category: tier.category.slice(0, entries), seconds: tier.seconds.slice(0, entries) };
  }
}

export async function summarise(intervals: Intervals, items: Uint32Array, pause: Pause): Promise<Tier[]> {
  if (items.length < MIN_SUMMARISED) return [];
  const { start, end, category, categories } = intervals;
  const nodeCount = items.length >>> FAN_OUT_BITS;
  const builder = new TierBuilder(nodeCount, items.length, categories.length);
  await inSlices(nodeCount * FAN_OUT, pause, (from, to) => {
    for (let first = from; first < to; first += FAN_OUT) {
      for (let at = first; at < first + FAN_OUT; at++) {
        builder.add(category[items[at]], end[items[at]] - start[items[at]]);
      }
      builder.closeNode(start[items[first]], end[items[first + FAN_OUT - 1]]);
    }
  });
  const tiers = [builder.finish()];
  while (tiers[tiers.length - 1].start.length >= FAN_OUT) {
    tiers.push(coarser(tiers[tiers.length - 1], categories.length));
  }
  return tiers;
}

function coarser({ start, end, firstEntry, category, seconds }: Tier, categoryCount: number): Tier {
  const builder = new TierBuilder(start.length >>> FAN_OUT_BITS, category.length, categoryCount);
  for (let first = 0; first + FAN_OUT <= start.length; first += FAN_OUT) {
    for (let entry = firstEntry[first]; entry < firstEntry[first + FAN_OUT]; entry++) {
      builder.add(category[entry], seconds[entry]);
    }
    builder.closeNode(start[first], end[first + FAN_OUT - 1]);
  }
  return builder.finish();
}
