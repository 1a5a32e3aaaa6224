const SLOT_BITS = 11;
const MAX_SIZE = 124;
/** A slot holds a value's type and size, then its bytes. */
const SLOT_WORDS = 1 + MAX_SIZE / 4;

type Compute<Result> = (view: DataView, type: number, start: number, size: number) => Result;

/** Logs repeat their values, and comparing a value's bytes costs far less than working on it again. */
export class ValueMemo<Result> {
  private readonly keys = new Int32Array(SLOT_WORDS << SLOT_BITS);
  private readonly results: Result[];

  constructor(
    private readonly compute: Compute<Result>,
    blank: Result,
  ) {
    this.results = Array.from({ length: 1 << SLOT_BITS }, () => blank);
  }

  of(view: DataView, type: number, start: number, size: number): Result {
    if (size < 4 || size > MAX_SIZE) return this.compute(view, type, start, size);
    const { keys } = this;
    // The last word overlaps the one before it unless the size is a multiple of four.
    const lastAt = start + size - 4;
    const last = view.getInt32(lastAt, true);
    const tag = (type << 16) | size;
    const sample =
      Math.imul(last + tag, 31) +
      view.getInt32(start, true) +
      Math.imul(view.getInt32((start + lastAt) >> 1, true), 961);
    const slot = Math.imul(sample, 0x9e3779b1) >>> (32 - SLOT_BITS);
    const first = slot * SLOT_WORDS;
    let key = first + 1;
    let at = start;
    if (keys[first] === tag) {
      while (at < lastAt && keys[key] === view.getInt32(at, true)) {
        key++;
        at += 4;
      }
      if (at >= lastAt && keys[key] === last) return this.results[slot];
    }
    keys[first] = tag;
    for (; at < lastAt; at += 4) keys[key++] = view.getInt32(at, true);
    keys[key] = last;
    return (this.results[slot] = this.compute(view, type, start, size));
  }
}
