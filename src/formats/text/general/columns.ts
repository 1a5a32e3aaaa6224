import { type Cell, TIME_CELL } from './split-columns';

/** A place that most lines fill in the same way. */
export interface Column {
  cells: Cell[];
  bracket: string;
  /** The gaps that follow it. */
  gapsAfter: string[];
  /** The punctuation that mostly ends it. */
  closedBy: string;
}

export const MOST = 0.85;

export function shareOf<T>(values: T[], test: (value: T) => boolean): number {
  return values.filter(test).length / values.length;
}

export function commonest(values: string[]): { value: string; count: number } {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [value, count] = [...counts].sort((a, b) => b[1] - a[1]).at(0) ?? ['', 0];
  return { value, count };
}

export function usual(values: string[]): string {
  const { value, count } = commonest(values);
  return count >= MOST * values.length ? value : '';
}

export function punctuationOf(gap: string): string {
  return gap.replace(/\s/g, '');
}

/** Whether most of the column's values fit a pattern. A dash is no value. */
export function mostly(column: Column, pattern: RegExp): boolean {
  const cells = column.cells.filter(({ text }) => text !== '-');
  return cells.length > 0 && shareOf(cells, ({ text }) => pattern.test(text)) >= MOST;
}

/** The columns from the left, as far as most rows agree in their punctuation. */
export function findColumns(allRows: Cell[][]): Column[] {
  const columns: Column[] = [];
  for (let rows = allRows, index = 0; ; index++) {
    const shapeOf = (row: Cell[]): string =>
      `${punctuationOf(row[index].gap)} ${row[index].text === TIME_CELL ? TIME_CELL : row[index].bracket}`;
    rows = rows.filter((row) => index < row.length - 1 || row[index]?.text === TIME_CELL);
    const shape = commonest(rows.map(shapeOf));
    if (shape.count < MOST * allRows.length) return columns;
    rows = rows.filter((row) => shapeOf(row) === shape.value);
    const gapsAfter = rows.map((row) => row.at(index + 1)?.gap ?? '');
    const cells = rows.map((row) => row[index]);
    columns.push({
      cells,
      bracket: cells[0].bracket,
      gapsAfter,
      closedBy: usual(gapsAfter.map(punctuationOf)),
    });
  }
}

/** Whether brackets, punctuation or padding set the column apart from prose. */
export function standsApart(column: Column): boolean {
  return (
    column.bracket !== '' ||
    column.closedBy !== '' ||
    shareOf(column.gapsAfter, (gap) => /\t| {2}/.test(gap)) > 0.6
  );
}
