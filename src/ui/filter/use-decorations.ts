import type { TableRow } from '../../engine/view/table-service';

export interface RowDecoration {
  /** The colour of the first highlight that matches the row. */
  highlight?: number;
  /** By field name: the stretches of the cell's text that the filter matches, as [start, end). */
  marks: Record<string, [number, number][]>;
}

/** One for each row, once known. */
export function useDecorations(rows: TableRow[]): (RowDecoration | undefined)[] {
  return rows.map(() => undefined);
}
