import { findHoldUp, type HoldUp, isWaiting } from '../../analysis/timeline/hold-up';
import type { Pause } from '../../analysis/timeline/intervals';
import { addTally, emptyTally, meanOf, measure, type Tally } from '../../analysis/timeline/statistics';
import { secondsBetween, type TimeRange } from '../../model/time';
import type { BuiltScene } from './build-scene';
import { secondsOfRange } from './range-records';
import type { Scene } from './scene-types';

/** The most lanes that one answer lists. */
const MAX_LISTED_LANES = 100;

/** The maps are by legend entry. A log's records have only a count. */
export interface Statistics {
  tallies: Map<number, Tally>;
  /** The number of records in each bin of durations. */
  histograms: Map<number, Uint32Array>;
  holdUp?: HoldUp;
}

export type LaneFigure = 'count' | 'total' | 'self' | 'mean' | 'min' | 'max' | 'waiting';

export interface LaneQuestion {
  /** Without it: the states of a trace or rule, and the records of a log. */
  entry?: number;
  sort?: { by: LaneFigure; descending: boolean };
}

export interface LaneRow extends Tally {
  lane: number;
  mean: number;
  /** Self time in MPI calls, whatever the entry asked for. */
  waiting: number;
  /** Self time by legend entry or, in a log's lane, the count. */
  parts: [entry: number, amount: number][];
}

export interface LaneStatistics {
  rows: LaneRow[];
  /** Including those that are not listed. */
  laneCount: number;
}

function tallyIn(tallies: Map<number, Tally>, entry: number): Tally {
  const tally = tallies.get(entry) ?? emptyTally();
  tallies.set(entry, tally);
  return tally;
}

/** The figures of one range, by lane and legend entry. The page gets only sums and a screenful of lanes. */
export class RangeStatistics {
  private readonly tallies: Map<number, Tally>[];
  private readonly histograms = new Map<number, Uint32Array>();
  private readonly waits: boolean[];

  static async measure(built: BuiltScene, range: TimeRange, pause: Pause): Promise<RangeStatistics> {
    const statistics = new RangeStatistics(built.scene, secondsBetween(range.from, range.to));
    const { tallies, histograms } = statistics;
    for (const { lane, byEntry } of built.logs?.counts(range) ?? []) {
      for (const [entry, count] of byEntry) tallyIn(tallies[lane], entry).count += count;
    }
    for (const layer of built.intervals) {
      const { intervals, plan, threadOf } = layer.source;
      const { laneOf, lanes } = plan;
      const measured = await measure(
        { intervals, laneOf, laneCount: lanes.length, threadOf, isShown: layer.index.isShown },
        ...secondsOfRange(layer, range),
        pause,
      );
      measured.tallies.forEach((byCategory, own) =>
        byCategory.forEach((tally, category) => {
          if (tally) addTally(tallyIn(tallies[layer.sceneLanes[own]], layer.entries[category]), tally);
        }),
      );
      for (const [category, counts] of measured.histograms.entries()) {
        const entry = layer.entries[category];
        const sum = counts.map((count, bin) => count + (histograms.get(entry)?.[bin] ?? 0));
        if (counts.some(Boolean)) histograms.set(entry, sum);
      }
    }
    return statistics;
  }

  private constructor(
    private readonly scene: Scene,
    private readonly seconds: number,
  ) {
    this.tallies = scene.lanes.map(() => new Map());
    this.waits = scene.legend.map(
      ({ kind, name, isFromTrace }) => isFromTrace && kind === 'state' && isWaiting(name),
    );
  }

  overall(): Statistics {
    const { lanes, legend } = this.scene;
    const tallies = new Map<number, Tally>();
    const ranks = new Map<string, Map<number, number>>();
    for (const [lane, byEntry] of this.tallies.entries()) {
      const { rank } = lanes[lane];
      for (const [entry, tally] of byEntry) {
        addTally(tallyIn(tallies, entry), tally);
        if (rank === undefined || legend[entry].kind !== 'state') continue;
        const selfTimes = ranks.get(rank) ?? new Map<number, number>();
        ranks.set(rank, selfTimes.set(entry, (selfTimes.get(entry) ?? 0) + tally.self));
      }
    }
    return { tallies, histograms: this.histograms, holdUp: findHoldUp(ranks, this.waits, this.seconds) };
  }

  byLane({ entry, sort }: LaneQuestion): LaneStatistics {
    const { legend } = this.scene;
    const isCounted = (each: number): boolean =>
      entry === undefined ? ['state', 'severity'].includes(legend[each].kind) : each === entry;
    const rows = this.tallies.flatMap((byEntry, lane) => {
      const row: LaneRow = { ...emptyTally(), lane, mean: 0, waiting: 0, parts: [] };
      for (const [each, tally] of [...byEntry].sort(([a], [b]) => a - b)) {
        if (this.waits[each]) row.waiting += tally.self;
        if (!isCounted(each)) continue;
        addTally(row, tally);
        row.parts.push([each, legend[each].kind === 'severity' ? tally.count : tally.self]);
      }
      return row.count === 0 ? [] : [{ ...row, mean: meanOf(row) }];
    });
    if (sort) rows.sort((a, b) => (a[sort.by] - b[sort.by] || 0) * (sort.descending ? -1 : 1));
    return { rows: rows.slice(0, MAX_LISTED_LANES), laneCount: rows.length };
  }
}
