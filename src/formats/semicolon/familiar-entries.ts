import type { EntryHead } from '../batch-builder';
import { ByteKeys, MAX_KEYS, UNKNOWN_KEY } from '../byte-keys';
import { CLOSE_BRACKET, MINUS, QUOTE, SEMICOLON } from '../lines/ascii';
import { findByte } from '../lines/find-byte';
import { type Line, LineKind, type LineParser } from '../lines/line-parser';
import { skipPadding } from '../lines/padding';
import { wordView } from '../lines/word-view';
import { DayShape } from './day-shape';
import type { EntrySplitter } from './entry-splitter';
import { type SemicolonLayout, VERSION_1, VERSION_2 } from './layout';

/** Of each key: the kind of line, which tells the version, and the codes of severity, host, context and source. */
const VALUES_PER_KEY = 5;
/** Learning a time costs more than splitting a line, so where shapes keep changing only one in this many is learned. */
const PATIENCE = 64;

const kindByTime = (bytes: Uint8Array, start: number): LineKind =>
  bytes[start + 4] === MINUS ? LineKind.Entry : LineKind.WholeEntry;

/**
 * Spares most entries their splitting. All that lies between time and message has usually been seen before,
 * byte for byte, so one look-up gives its four codes.
 */
export class FamiliarEntries {
  private readonly time = new DayShape();
  private readonly keys = new ByteKeys();
  private readonly values = new Uint16Array((MAX_KEYS + 1) * VALUES_PER_KEY);
  private newShapes = 0;
  private viewed: Uint8Array = new Uint8Array(0);
  private view = wordView(this.viewed);

  constructor(
    private readonly head: EntryHead,
    private readonly splitter: EntrySplitter,
    private readonly parsePlainly: LineParser<SemicolonLayout>,
  ) {}

  parse(line: Line<SemicolonLayout>): LineKind {
    const { bytes, start, end } = line;
    const { head, values } = this;
    if (bytes !== this.viewed) this.view = wordView((this.viewed = bytes));
    const { view } = this;
    if (!this.time.read(bytes, view, start, end, head)) return this.learnTime(line);
    const from = start + this.time.length;
    const bracket = findByte(bytes, view, CLOSE_BRACKET, from, end);
    const message = skipPadding(bytes, bracket + 2, end);
    if (message >= end || bytes[bracket + 1] !== SEMICOLON || bytes[message] === QUOTE) {
      return this.parsePlainly(line);
    }
    const key = this.keys.find(bytes, view, from, bracket + 1);
    if (key === UNKNOWN_KEY) return this.learnColumns(line, from, bracket);
    const at = key * VALUES_PER_KEY;
    const kind = kindByTime(bytes, start);
    if (values[at] !== kind) return this.parsePlainly(line);
    head.severity = values[at + 1];
    head.host = values[at + 2];
    head.context = values[at + 3];
    head.source = values[at + 4];
    return kind;
  }

  private learnTime(line: Line<SemicolonLayout>): LineKind {
    const kind = this.parsePlainly(line);
    if (kind !== LineKind.Entry && kind !== LineKind.WholeEntry) return kind;
    if (++this.newShapes < PATIENCE || this.newShapes % PATIENCE === 0) {
      this.time.learn(line.bytes, line.start, line.end, this.head);
    }
    return kind;
  }

  private learnColumns(line: Line<SemicolonLayout>, from: number, bracket: number): LineKind {
    const { head, splitter } = this;
    const kind = this.parsePlainly(line);
    const { bytes, start } = line;
    const message = (kind === LineKind.Entry ? VERSION_2 : VERSION_1).length - 1;
    // Otherwise the rest of the line has had a say in how this part was split.
    const isSettled =
      kind === kindByTime(bytes, start) &&
      bracket >= splitter.ends[message - 1] &&
      bracket < splitter.starts[message] &&
      findByte(bytes, this.view, QUOTE, from, bracket) === bracket;
    const key = isSettled ? this.keys.addMissed(bytes, from, bracket + 1) : UNKNOWN_KEY;
    if (key !== UNKNOWN_KEY) {
      this.values.set([kind, head.severity, head.host, head.context, head.source], key * VALUES_PER_KEY);
    }
    return kind;
  }
}
