import type { DecodeText } from '../io/text-decoding';
import { ABSENT, UNINDEXED } from '../model/columns';

/** More distinct values than this in one range are not worth a dictionary. */
const MAX_VALUES = 8192;
const MAX_VALUE_LENGTH = 512;
const SLOTS = MAX_VALUES * 4;

/** Gives each distinct value of a column a code, and makes a string only for bytes it has not seen. */
export class Interner {
  /** The value of each code. */
  readonly values: string[] = [''];
  private readonly codes = new Map<string, number>([['', ABSENT]]);

  // An open-addressed table of the byte strings seen, which lie back to back in `arena`.
  private slots = new Uint16Array(0);
  private keyEnds = new Uint32Array(0);
  private keyCodes = new Uint16Array(0);
  private keyCount = 0;
  private arena = new Uint8Array(0);

  constructor(
    private readonly decodeText: DecodeText,
    private readonly normalize: (value: string) => string = (value) => value,
  ) {}

  ofText(text: string | undefined): number {
    if (text === undefined) return ABSENT;
    const known = this.codes.get(text);
    if (known !== undefined) return known;
    if (this.values.length > MAX_VALUES || text.length > MAX_VALUE_LENGTH) return UNINDEXED;
    const code = this.values.push(this.normalize(text)) - 1;
    this.codes.set(text, code);
    return code;
  }

  ofBytes(bytes: Uint8Array, start: number, end: number): number {
    const length = end - start;
    if (length <= 0) return ABSENT;
    if (this.slots.length === 0) this.allocate();
    let hash = length;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    const { slots, keyEnds, arena } = this;
    for (let slot = Math.imul(hash, 0x9e3779b1) >>> 17; ; slot = (slot + 1) & (SLOTS - 1)) {
      const key = slots[slot];
      if (key === 0) return this.learn(bytes, start, end, slot);
      const keyStart = keyEnds[key - 1];
      if (keyEnds[key] - keyStart !== length) continue;
      let same = 0;
      while (same < length && arena[keyStart + same] === bytes[start + same]) same++;
      if (same === length) return this.keyCodes[key];
    }
  }

  private allocate(): void {
    this.slots = new Uint16Array(SLOTS);
    this.keyEnds = new Uint32Array(MAX_VALUES + 1);
    this.keyCodes = new Uint16Array(MAX_VALUES + 1);
    this.arena = new Uint8Array(4 * MAX_VALUE_LENGTH);
  }

  private learn(bytes: Uint8Array, start: number, end: number, slot: number): number {
    if (this.keyCount === MAX_VALUES || end - start > MAX_VALUE_LENGTH) return UNINDEXED;
    const used = this.keyEnds[this.keyCount];
    if (used + end - start > this.arena.length) {
      const larger = new Uint8Array(this.arena.length * 2);
      larger.set(this.arena);
      this.arena = larger;
    }
    this.arena.set(bytes.subarray(start, end), used);
    const key = ++this.keyCount;
    this.slots[slot] = key;
    this.keyEnds[key] = used + end - start;
    return (this.keyCodes[key] = this.ofText(this.decodeText(bytes, start, end)));
  }
}
