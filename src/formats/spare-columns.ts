import { allocateColumns, type Columns } from '../model/columns';
import { allocateTraceArrays, type TraceArrays } from '../model/trace';

/** The arrays of a batch whose contents are no longer needed. */
export interface SpareColumns {
  columns?: Columns;
  trace?: TraceArrays;
}

/** Memory that is never written is never taken, so large arrays get room for any later batch. */
const LARGE = { from: 16 * 1024, room: 768 * 1024 };

let offered: SpareColumns = {};

export function offerColumns(spare: SpareColumns = {}): void {
  offered = { ...spare };
}

function capacityFor(count: number): number {
  return count > LARGE.from ? Math.max(count, LARGE.room) : count;
}

/** Columns for at least `count` records. They may hold old values. */
export function takeColumns(count: number): Columns {
  const { columns } = offered;
  offered.columns = undefined;
  return columns && columns.millis.length >= count ? columns : allocateColumns(capacityFor(count));
}

export function takeTraceArrays(count: number): TraceArrays {
  const { trace } = offered;
  offered.trace = undefined;
  return trace && trace.start.length >= count ? trace : allocateTraceArrays(capacityFor(count));
}
