import type { DecodeText } from '../../../io/text-decoding';
import { LOCAL_TIME } from '../../../model/columns';
import { addField, type RecordContent } from '../../../model/record';
import { normalizeSeverity } from '../../../model/severity';
import type { TimeSlot } from '../../batch-builder';
import { QUOTE, SPACE, TAB } from '../../lines/ascii';
import { isBlank, skipBlanks, utf8 } from '../bytes';
import { isAbsent, textFrom } from '../head-values';
import { readAnyTime } from '../time/read-time';
import { readSplitTime } from '../time/split-time';
import { columnsOf, type W3cColumns, type W3cLayout } from './directives';

const NOTHING = new Uint8Array(0);

/** The quote that closes a value, or -1. Doubled quotes are part of the value. */
function closingQuote(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start; at < end; at++) {
    if (bytes[at] !== QUOTE) continue;
    if (at + 1 === end || bytes[at + 1] !== QUOTE) return at;
    at++;
  }
  return -1;
}

/** Splits a line into the values that `#Fields` names. */
export class W3cReader {
  readonly time: TimeSlot = { millis: NaN, nanos: 0, flags: 0 };
  hasTime = false;
  readonly columns: W3cColumns;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private count = 0;
  private readonly separator: number;
  private readonly fileDate: Uint8Array;
  private readonly isUtc: boolean;
  /** How many values the index needs. */
  readonly indexedCount: number;

  constructor(private readonly layout: W3cLayout) {
    const { fields } = layout;
    this.columns = columnsOf(fields);
    this.starts = new Int32Array(fields.length);
    this.ends = new Int32Array(fields.length);
    this.separator = layout.separator.charCodeAt(0);
    this.fileDate = utf8(layout.date);
    this.isUtc = !layout.isLocal && !/-local$/i.test(fields[this.columns.clock] ?? '');
    this.indexedCount = Math.max(1, ...Object.values(this.columns).map((column) => column + 1));
  }

  /** Reads the first `wanted` values. False if the line is no entry of this layout. */
  read(bytes: Uint8Array, start: number, end: number, wanted: number): boolean {
    if (this.starts.length === 0) return false;
    this.split(bytes, start, end, wanted);
    this.hasTime = this.readTime(bytes);
    if (this.hasTime && this.isUtc) this.time.flags &= ~LOCAL_TIME;
    return this.hasTime || (this.columns.clock < 0 && this.columns.date < 0);
  }

  /** A column's value lies from here to `endOf`. It is empty if the line lacks it. */
  startOf(column: number): number {
    return column >= 0 && column < this.count ? this.starts[column] : 0;
  }

  endOf(column: number): number {
    return column >= 0 && column < this.count ? this.ends[column] : 0;
  }

  private split(bytes: Uint8Array, start: number, end: number, wanted: number): void {
    let { separator } = this;
    let at = separator === SPACE ? skipBlanks(bytes, start, end) : start;
    for (this.count = 0; this.count < wanted && at < end; this.count++) {
      const quote = bytes[at] === QUOTE ? closingQuote(bytes, at + 1, end) : -1;
      const first = quote < 0 ? at : at + 1;
      if (quote >= 0) at = quote;
      while (at < end && bytes[at] !== separator && bytes[at] !== TAB) at++;
      const last = quote >= 0 && at === quote + 1 ? quote : at;
      this.starts[this.count] = first;
      this.ends[this.count] = isAbsent(bytes, first, last) ? first : last;
      // Some servers name their fields with spaces and part the values with tabs.
      if (this.count === 0 && bytes[at] === TAB) separator = TAB;
      at = separator === SPACE ? skipBlanks(bytes, at, end) : at + 1;
    }
  }

  private readTime(bytes: Uint8Array): boolean {
    const { date, clock } = this.columns;
    const { dateOrder } = this.layout;
    const [dateEnd, clockEnd] = [this.endOf(date), this.endOf(clock)];
    const areAdjacent = date >= 0 && this.startOf(clock) === dateEnd + 1 && isBlank(bytes[dateEnd]);
    if (areAdjacent)
      return readAnyTime(bytes, this.startOf(date), clockEnd, dateOrder, this.time) === clockEnd;
    const day =
      date >= 0 ? bytes.subarray(this.startOf(date), dateEnd) : clockEnd > 0 ? this.fileDate : NOTHING;
    const value = bytes.subarray(this.startOf(clock), clockEnd);
    // The directive's date is for a clock, which has a colon within three bytes.
    const isWhole = date < 0 && !value.subarray(0, 3).includes(0x3a);
    return readSplitTime(isWhole ? NOTHING : day, value, dateOrder, this.time);
  }

  /** The entry whose first line was just read in full. Its message is the line after any leading time. */
  content(entry: Uint8Array, decodeText: DecodeText): RecordContent {
    const { date, clock, severity, host, source } = this.columns;
    const textOf = (column: number): string => decodeText(entry, this.startOf(column), this.endOf(column));
    let first = 0;
    while (first === date || first === clock) first++;
    const valueStart = first < this.count ? this.starts[first] : entry.length;
    const start =
      first === 0 ? 0 : valueStart - Number(first < this.count && entry[valueStart - 1] === QUOTE);
    const content: RecordContent = {
      message: textFrom(entry, start, decodeText),
      fields: new Map(),
    };
    for (let column = 0; column < this.count; column++) {
      const text = textOf(column);
      if (text === '' || column === date || column === clock) continue;
      if (column === host) content.host = text;
      if (column === source) content.source = text;
      if (column === severity) content.severity = normalizeSeverity(text);
      else addField(content.fields, this.layout.fields[column], text.replaceAll('""', '"'));
    }
    return content;
  }
}
