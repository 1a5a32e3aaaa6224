import { ABSENT, CODED_COLUMNS, type Columns, resizeColumns } from '../../model/columns';
import { ProblemList } from '../../model/problem';
import { NANOS_PER_MILLI } from '../../model/time';
import {
  allocateTraceArrays,
  TRACE_ARRAYS,
  type TraceArrays,
  type Category,
  type Location,
  WHOLE_INTERVAL,
} from '../../model/trace';
import type { Batch } from '../format';
import { takeColumns, takeTraceArrays } from '../spare-columns';
import { ascendingOrder } from './ascending-order';

/** Over 3,000 years. A clock that counts from 1970 stays well inside it. */
const MAX_SECONDS = 1e11;
const TIME_DIGITS_OF_TRACES = 9;
const MAX_FIELD_NAMES = 1000;

export function isSaneTime(seconds: number): boolean {
  return Math.abs(seconds) < MAX_SECONDS;
}

/** The record being read. One instance is reused for every record. */
class TraceHead {
  // NaN makes the engine store these fields as doubles from the start.
  start = NaN;
  end = NaN;
  category = 0;
  location = 0;
  toLocation = 0;
  piece = WHOLE_INTERVAL;
}

/** Collects the index of one range of a trace: fill `head`, then call `add`. */
export class TraceBuilder {
  readonly head = new TraceHead();
  readonly problems = new ProblemList();
  count = 0;
  private readonly categories: Category[] = [];
  private readonly locations: Location[] = [];
  private readonly categoryCodes = new Map<string, number>();
  private readonly locationCodes = new Map<string, number>();
  private readonly fieldNames = new Set<string>();
  private trace: TraceArrays;
  private columns: Columns;

  constructor(expectedCount = 1024) {
    const capacity = Math.max(16, Math.ceil(expectedCount));
    this.trace = takeTraceArrays(capacity);
    this.columns = takeColumns(capacity);
  }

  /** Too slow to call for every record: keep the code. */
  categoryCode(category: Category): number {
    return codeOf(`${category.kind} ${category.name}`, category, this.categoryCodes, this.categories);
  }

  /** Too slow to call for every record: keep the code. */
  locationCode(location: Location): number {
    const key = [location.process, location.thread, location.cpu, location.rank].join();
    return codeOf(key, location, this.locationCodes, this.locations);
  }

  noteFieldNames(names: Iterable<string>): void {
    for (const name of names) if (this.fieldNames.size < MAX_FIELD_NAMES) this.fieldNames.add(name);
  }

  /** Whether the record was taken. One with an impossible time is reported instead. */
  add(offset: number, length: number): boolean {
    const { head } = this;
    if (!isSaneTime(head.start) || !isSaneTime(head.end)) {
      this.rejectTime(offset);
      return false;
    }
    const row = this.count++;
    if (row === this.trace.start.length) this.trace = allocateTraceArrays(2 * row, this.trace);
    if (row === this.columns.offset.length) this.columns = resizeColumns(this.columns, row, 2 * row);
    const { trace, columns } = this;
    trace.start[row] = head.start;
    trace.end[row] = head.end;
    trace.category[row] = head.category;
    trace.location[row] = head.location;
    trace.toLocation[row] = head.toLocation;
    trace.piece[row] = head.piece;
    columns.offset[row] = offset;
    columns.length[row] = length;
    return true;
  }

  /** Puts the records in the order of their bytes, for formats that complete them in another. */
  sortByOffset(): void {
    const { offset, length } = this.columns;
    const order = ascendingOrder(offset.subarray(0, this.count));
    for (const column of [...TRACE_ARRAYS.map((name) => this.trace[name]), offset, length]) {
      const before = column.slice(0, order.length);
      for (let row = 0; row < order.length; row++) column[row] = before[order[row]];
    }
  }

  finish<Layout, Notes = never>(): Batch<Layout, Notes> {
    const { count, trace, columns, categories, locations } = this;
    for (const name of CODED_COLUMNS) columns[name].fill(ABSENT, 0, count);
    columns.flags.fill(TIME_DIGITS_OF_TRACES, 0, count);
    splitSeconds(trace.start.subarray(0, count), columns.millis, columns.nanos);
    return {
      count,
      columns,
      dictionaries: { severity: [''], host: [''], source: [''], context: [''], eventId: [''] },
      problems: this.problems.toArray(),
      fieldNames: [...this.fieldNames],
      trace: { ...trace, categories, locations },
    };
  }

  private rejectTime(offset: number): void {
    const { start, end, category } = this.head;
    const time = isSaneTime(start) ? end : start;
    const message = `A record of "${this.categories[category].name}" has an impossible time (${time} s) and is left out.`;
    this.problems.add({ kind: 'damaged', message, offset });
  }
}

function codeOf<T>(key: string, value: T, codes: Map<string, number>, values: T[]): number {
  let code = codes.get(key);
  if (code === undefined) codes.set(key, (code = values.push(value) - 1));
  return code;
}

/** Rounds to nanoseconds exactly as `nanosOfSeconds` does. */
function splitSeconds(seconds: Float64Array, millis: Float64Array, nanos: Uint32Array): void {
  for (let row = 0; row < seconds.length; row++) {
    const whole = Math.floor(seconds[row]);
    const fraction = Math.round((seconds[row] - whole) * 1e9) | 0;
    const wholeMillis = (fraction / NANOS_PER_MILLI) | 0;
    millis[row] = whole * 1000 + wholeMillis;
    nanos[row] = fraction - wholeMillis * NANOS_PER_MILLI;
  }
}
