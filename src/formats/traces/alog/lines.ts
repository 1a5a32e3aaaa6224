import type { ByteSource } from '../../../io/byte-source';
import { decodeText } from '../binary';
import { cleanComment } from '../raw-event';

const READ_BYTES = 4 * 1024 * 1024;
const LINE_FEED = 10;
const SPACE = 32;
const HASH = 35;
const MINUS = 45;
const ZERO = 48;

/** Blanks, line ends and stray control characters all separate fields. */
function skipBlanks(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] <= SPACE) at++;
  return at;
}

/** One line's six integers and the place of its comment. One instance is reused for every line. */
export class AlogLine {
  type = 0;
  process = 0;
  task = 0;
  data = 0;
  cycle = 0;
  timestamp = 0;
  /** Equal to `end` if there is no comment. */
  commentStart = 0;
  end = 0;
  bytes: Uint8Array = new Uint8Array(0);

  get comment(): string {
    return cleanComment(decodeText(this.bytes.subarray(this.commentStart, this.end)));
  }

  /** Whether the line has its six integers. */
  parse(bytes: Uint8Array, start: number, end: number): boolean {
    this.bytes = bytes;
    this.end = end;
    this.commentStart = skipBlanks(bytes, start, end);
    this.type = this.nextInteger();
    this.process = this.nextInteger();
    this.task = this.nextInteger();
    this.data = this.nextInteger();
    this.cycle = this.nextInteger();
    this.timestamp = this.nextInteger();
    return Number.isFinite(this.type + this.process + this.task + this.data + this.cycle + this.timestamp);
  }

  /** Takes an integer off the front of the comment. NaN if none is there. */
  private nextInteger(): number {
    const { bytes, end } = this;
    const isNegative = bytes[this.commentStart] === MINUS;
    const first = this.commentStart + (isNegative ? 1 : 0);
    let at = first;
    let value = 0;
    for (; at < end && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++)
      value = value * 10 + bytes[at] - ZERO;
    if (at === first || (at < end && bytes[at] > SPACE)) return NaN;
    this.commentStart = skipBlanks(bytes, at, end);
    return isNegative ? 0 - value : value;
  }
}

/** `bytes` holds the file from `base` on; `number` counts lines from 1. */
type LineVisitor = (bytes: Uint8Array, start: number, end: number, base: number, number: number) => void;

/** Streams through the lines that are neither blank nor `#` comments. One longer than a read is split. */
export async function forEachLine(source: ByteSource, from: number, visit: LineVisitor): Promise<void> {
  let number = 1;
  for (let base = from; base < source.size;) {
    const bytes = await source.borrow(base, Math.min(base + READ_BYTES, source.size), source.size);
    const isLast = bytes.length < READ_BYTES;
    const whole = isLast ? bytes.length : bytes.lastIndexOf(LINE_FEED) + 1 || bytes.length;
    for (let start = 0; start < whole;) {
      let end = start;
      while (end < whole && bytes[end] !== LINE_FEED) end++;
      const first = skipBlanks(bytes, start, end);
      if (first < end && bytes[first] !== HASH) visit(bytes, first, end, base, number);
      if (end < whole) number++;
      start = end + 1;
    }
    if (isLast) return;
    base += whole;
  }
}
