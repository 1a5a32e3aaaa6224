import type { DecodeText } from '../../../io/text-decoding';
import { addField, type RecordContent } from '../../../model/record';
import { normalizeSeverity } from '../../../model/severity';
import type { TimeSlot } from '../../batch-builder';
import type { DateOrder } from '../../read-options';
import { textFrom } from '../head-values';
import { readAnyTime } from '../time/read-time';
import { readSplitTime } from '../time/split-time';
import { WordTable } from '../word-table';
import { PairScanner, unescapeValue } from './pairs';

const KEYS = {
  time: 'time ts t timestamp @timestamp datetime',
  date: 'date',
  severity: 'level lvl severity loglevel log.level',
  host: 'host hostname devname',
  source: 'logger component module source caller',
  context: 'thread pid tid',
  message: 'msg message',
};
type Key = keyof typeof KEYS;
const KEY_NAMES = Object.keys(KEYS) as Key[];
export const Slot = Object.fromEntries(KEY_NAMES.map((name, index) => [name, index + 1])) as Record<
  Key,
  number
>;

const KEY_WORDS = new WordTable(
  KEY_NAMES.flatMap((name) => KEYS[name].split(' ').map((word) => [word, Slot[name]] as const)),
);
const MAX_FIELDS = 10_000;

/** Finds the values that fill a record's parts. Of several keys for one part, the first in the line counts. */
export class LogfmtReader {
  readonly time: TimeSlot = { millis: NaN, nanos: 0, flags: 0 };
  hasTime = false;
  /** By `Slot`. Both are 0 for a part that the line lacks. */
  readonly starts = new Int32Array(KEY_NAMES.length + 1);
  readonly ends = new Int32Array(KEY_NAMES.length + 1);
  readonly pairs = new PairScanner();
  pairCount = 0;

  constructor(private readonly dateOrder: DateOrder) {}

  /** Whether the line starts an entry: it starts with pairs, and has more than one, a time or a message. */
  read(bytes: Uint8Array, start: number, end: number): boolean {
    const { pairs, starts, ends } = this;
    starts.fill(0);
    ends.fill(0);
    this.pairCount = 0;
    for (pairs.position = start; pairs.next(bytes, end); this.pairCount++) {
      const slot = KEY_WORDS.find(bytes, pairs.keyStart, pairs.keyEnd);
      if (ends[slot] > 0 || pairs.end === pairs.start) continue;
      starts[slot] = pairs.start;
      ends[slot] = pairs.end;
    }
    this.hasTime = this.readTime(bytes);
    return this.hasTime || this.pairCount > 1 || ends[Slot.message] > 0;
  }

  valueOf(bytes: Uint8Array, slot: number): Uint8Array {
    return bytes.subarray(this.starts[slot], this.ends[slot]);
  }

  private readTime(bytes: Uint8Array): boolean {
    if (this.ends[Slot.date] > 0) {
      const [date, clock] = [this.valueOf(bytes, Slot.date), this.valueOf(bytes, Slot.time)];
      return readSplitTime(date, clock, this.dateOrder, this.time);
    }
    return readAnyTime(bytes, this.starts[Slot.time], this.ends[Slot.time], this.dateOrder, this.time) >= 0;
  }

  /** The entry whose first line was just read. With no message of its own, it has that line as its message. */
  content(entry: Uint8Array, lineEnd: number, decodeText: DecodeText): RecordContent {
    const { pairs, starts, ends } = this;
    const content: RecordContent = { message: '', fields: new Map() };
    const hasMessage = ends[Slot.message] > 0;
    pairs.position = 0;
    for (let count = 0; count < MAX_FIELDS && pairs.next(entry, lineEnd); count++) {
      const slot = starts.indexOf(pairs.start, 1);
      const name = KEY_NAMES[slot - 1] as Key | undefined;
      const text = decodeText(entry, pairs.start, pairs.end);
      const value = pairs.isQuoted ? unescapeValue(text) : text;
      const isTime = name === 'time' || name === 'date';
      if (name === 'message') content.message = value;
      else if (name === 'severity') content.severity = normalizeSeverity(text);
      else if (name !== undefined && !isTime) content[name] = text;
      else if (value && !(isTime && this.hasTime)) {
        addField(content.fields, decodeText(entry, pairs.keyStart, pairs.keyEnd), value);
      }
    }
    const rest = textFrom(entry, hasMessage ? pairs.position : 0, decodeText);
    // Text after the pairs becomes a further line of the message.
    content.message += hasMessage && pairs.position < lineEnd ? `\n${rest}` : rest;
    return content;
  }
}
