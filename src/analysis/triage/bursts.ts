import type { Columns } from '../../model/columns';
import { severityRank } from '../../model/severity';
import { sortRows } from '../sort-rows';
import { denseStretches } from './alarms';
import { nanosBetween } from './marks';

const [ERROR, FATAL] = [severityRank('error'), severityRank('fatal')];
const FEWEST_ERRORS = 10;
const TIMES_USUAL = 5;
const LONGEST_WINDOW_SECONDS = 60;
/** A short log gets a shorter window, so that there is something to compare with. */
const FEWEST_WINDOWS = 20;
const MAX_BURSTS = 10;

function errorRows({ severity }: Columns, firstRow: number, count: number): Uint32Array {
  const isError = (row: number): boolean => severity[row] >= ERROR && severity[row] <= FATAL;
  let found = 0;
  for (let row = firstRow; row < firstRow + count; row++) if (isError(row)) found++;
  const rows = new Uint32Array(found);
  for (let row = firstRow, at = 0; at < found; row++) if (isError(row)) rows[at++] = row;
  return rows;
}

/** The rows of each stretch in which errors come far faster than in the file as a whole, the largest first. */
export function errorBursts(
  columns: Columns,
  firstRow: number,
  count: number,
  seconds: number,
): Uint32Array[] {
  if (!(seconds > 0)) return [];
  const rows = errorRows(columns, firstRow, count);
  sortRows(rows, columns.millis, columns.nanos);
  const withinSeconds = Math.min(LONGEST_WINDOW_SECONDS, seconds / FEWEST_WINDOWS);
  const usual = (rows.length * withinSeconds) / seconds;
  const limits = { withinSeconds, count: Math.max(FEWEST_ERRORS, Math.ceil(TIMES_USUAL * (usual + 1))) };
  const between = (first: number, last: number): number => nanosBetween(columns, rows[first], rows[last]);
  return Array.from(denseStretches(rows.length, between, limits), ([from, to]) => rows.subarray(from, to))
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_BURSTS)
    .map((burst) => burst.slice());
}
