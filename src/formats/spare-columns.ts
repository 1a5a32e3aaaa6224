import { allocateColumns, type Columns } from '../model/columns';

let offered: Columns | undefined;

/** Columns whose contents are no longer needed, for the next batch. */
export function offerColumns(columns: Columns | undefined): void {
  offered = columns;
}

/** Columns for at least `count` records. They may hold old values. */
export function takeColumns(count: number): Columns {
  const columns = offered;
  offered = undefined;
  // The next batch may be a little larger, and should fit these too.
  return columns && columns.millis.length >= count ? columns : allocateColumns(Math.ceil(count * 1.125));
}
