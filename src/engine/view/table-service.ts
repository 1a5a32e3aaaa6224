import { instantAt, UNPARSED } from '../../model/columns';
import { fieldText, type LogRecord, type Original, type RecordRef } from '../../model/record';
import { createValueGetter } from '../../model/record-value';
import { severityRank } from '../../model/severity';
import type { Instant } from '../../model/time';
import { readRecords } from '../read-records';
import type { Workspace } from '../workspace';
import { firstAtOrAfter } from './row-lists';
import type { View } from './view';

/** A huge entry is cut to these lengths on its way to the page. Exports have all of it. */
const CELL_CHARACTERS = 600;
const DETAIL_CHARACTERS = 100_000;
const DETAIL_FIELDS = 2000;

export interface TableRow {
  ref: RecordRef;
  /** Where the record is in its file. Unlike `ref.index`, this never depends on how the file was read. */
  offset: number;
  time?: Instant;
  timeDigits: number;
  severity?: string;
  /** The text of each name asked for, on one line. */
  cells: Record<string, string>;
  /** Of the message. */
  lines: number;
  /** Shown only because it is near a match. */
  isContext: boolean;
  isUnparsed: boolean;
}

export interface RecordDetails extends Omit<LogRecord, 'fields'> {
  ref: RecordRef;
  offset: number;
  fields: { name: string; value: string; meaning?: string }[];
  original: Original;
  /** Some text or fields were too much to show. */
  isShortened: boolean;
}

function cellText(text: string): string {
  return text.slice(0, CELL_CHARACTERS).replace(/\s*\n\s*/g, ' ⏎ ');
}

function countLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

/** Gives the page a screenful of the view at a time, and finds places in it. */
export class TableService {
  constructor(
    private readonly workspace: Workspace,
    private readonly view: View,
  ) {}

  /** `revision` tells which state of the view the rows are from. */
  async rows(start: number, count: number, names: string[]): Promise<{ revision: number; rows: TableRow[] }> {
    const { workspace } = this;
    const { revision } = this.view;
    const { table, isMatch } = this.view.rows;
    const { offset, flags } = workspace.store.columns;
    const rows = table.subarray(start, start + count);
    const places = Array.from(rows, (row) => ({
      ref: workspace.refOf(row),
      offset: offset[row],
      isContext: isMatch?.[row] === 0,
      isUnparsed: (flags[row] & UNPARSED) !== 0,
    }));
    const getters = names.map(createValueGetter);
    const records = await readRecords(workspace, rows);
    return {
      revision,
      rows: records.map((record, at) => {
        const { time, timeDigits, severity, message, fields } = record;
        const listFields = (): string =>
          [...fields].map(([name, value]) => `${name}=${fieldText(value)}`).join('  ');
        const cells = names.map((name, i): [string, string] => {
          const value = getters[i](record) ?? '';
          return [name, cellText(name === 'message' && value === '' ? listFields() : fieldText(value))];
        });
        return {
          ...places[at],
          time,
          timeDigits,
          severity,
          cells: Object.fromEntries(cells),
          lines: countLines(message),
        };
      }),
    };
  }

  async details(ref: RecordRef): Promise<RecordDetails | undefined> {
    const row = this.workspace.rowOf(ref);
    if (row === undefined) return undefined;
    const offset = this.workspace.store.columns.offset[row];
    const decoder = this.workspace.fileOfRow(row).decoderAt(offset);
    const [record] = await readRecords(this.workspace, [row], { originals: true });
    let isShortened = record.fields.size > DETAIL_FIELDS;
    const shorten = (text: string): string => {
      isShortened ||= text.length > DETAIL_CHARACTERS;
      return text.slice(0, DETAIL_CHARACTERS);
    };
    const fields = [...record.fields]
      .flatMap(([name, value]) => [value].flat().map((item) => ({ name, value: String(item) })))
      .slice(0, DETAIL_FIELDS)
      .map(({ name, value }) => ({
        name,
        value: shorten(value),
        meaning: decoder.explain?.(record, name, value),
      }));
    const { syntax = 'text', text = '' } = record.original ?? {};
    const original = { syntax, text: shorten(text) };
    return { ...record, ref, offset, message: shorten(record.message), fields, original, isShortened };
  }

  refAt(position: number): RecordRef | undefined {
    const { table } = this.view.rows;
    return position >= 0 && position < table.length ? this.workspace.refOf(table[position]) : undefined;
  }

  /** Where a record is in the table or, if it is not there, where the nearest in time is. */
  locate(ref: RecordRef): { position: number; found: boolean } | undefined {
    const row = this.workspace.rowOf(ref);
    if (row === undefined) return undefined;
    const position = this.view.rows.table.indexOf(row);
    if (position >= 0) return { position, found: true };
    const time = instantAt(this.workspace.store.columns, row);
    const nearest = time === undefined ? undefined : this.positionAtTime(time);
    return nearest === undefined ? undefined : { position: nearest, found: false };
  }

  /** The position of the first record at or after a time, or else of the latest. */
  positionAtTime(time: Instant): number | undefined {
    const { inRange, table } = this.view.rows;
    if (inRange.length === 0) return undefined;
    const at = Math.min(inRange.length - 1, firstAtOrAfter(inRange, this.workspace.store.columns, time));
    return table === inRange ? at : table.indexOf(inRange[at]);
  }

  /** The record at a byte of a file, or the first after it. */
  refAtOffset(fileId: number, offset: number): RecordRef | undefined {
    const { firstRow, count } = this.workspace.file(fileId);
    const columns = this.workspace.store.columns;
    let best = -1;
    for (let row = firstRow; row < firstRow + count; row++) {
      const start = columns.offset[row];
      if (start === offset) return this.workspace.refOf(row);
      if (start + columns.length[row] > offset && (best < 0 || start < columns.offset[best])) best = row;
    }
    return count === 0 ? undefined : this.workspace.refOf(best < 0 ? firstRow + count - 1 : best);
  }

  /** The next error (or worse) or match from a position, going in the direction of `step`. */
  seek(what: 'error' | 'match', from: number, step: 1 | -1): number | undefined {
    const { table, isMatch } = this.view.rows;
    const { severity } = this.workspace.store.columns;
    const [error, fatal] = [severityRank('error'), severityRank('fatal')];
    for (let at = from + step; at >= 0 && at < table.length; at += step) {
      const row = table[at];
      if (what === 'match' ? isMatch?.[row] !== 0 : severity[row] >= error && severity[row] <= fatal)
        return at;
    }
    return undefined;
  }
}
