import type { Intervals } from '../../analysis/timeline/intervals';
import type { Instant } from '../../model/time';
import type { Item } from './scene-types';
import type { LanePlan } from './trace-lanes';

/** A trace or the spans in logs: what the timeline needs to know, beyond their times. */
export interface IntervalSource {
  /** Names it in the memo. */
  name: string;
  kind: 'trace' | 'spans';
  intervals: Intervals;
  /** The instant of the intervals' second 0. */
  origin: Instant;
  plan: LanePlan;
  /** For each location, the thread on which its states nest. */
  threadOf?: Uint32Array;
  /** 1 for each item that passes the filter, if there is one. */
  matches?: Uint8Array;
  labelOf(item: number): string;
  /** The rows of the store that make up an item. The first stands for it. */
  rowsOf(item: number): number[];
  itemOf(row: number): number | undefined;
  /** What to tell of an item besides its place. */
  describe?(item: number): Partial<Item>;
}
