/**
 * What is known of a test on a record. The low bit says that it may pass and the next that it does, so
 * `and` and `or` are the bitwise ones, and work on four records at a time.
 */
export const NO = 0b000;
export const MAYBE = 0b001;
export const YES = 0b011;
/** Added to `MAYBE` when a search of the record's bytes cannot rule it out. */
export const MUST_DECODE = 0b100;
export const UNREAD = MAYBE | MUST_DECODE;

/** One for each record of a stretch, or one for them all. An array's length is a multiple of four. */
export type Truths = Uint8Array | number;

export function allocateTruths(count: number): Uint8Array {
  return new Uint8Array((count + 3) & ~3);
}

const EACH_BYTE = 0x01010101;
const wordsOf = (truths: Uint8Array): Int32Array => new Int32Array(truths.buffer);

/** Also right for four truths in one word. */
function negateWord(word: number): number {
  return ((~word >>> 1) & EACH_BYTE) | ((~word & EACH_BYTE) << 1);
}

export function negateTruth(truth: number): number {
  return negateWord(truth) & YES;
}

export function negate(truths: Truths): Truths {
  if (typeof truths === 'number') return negateTruth(truths);
  const result = truths.slice();
  const words = wordsOf(result);
  for (let i = 0; i < words.length; i++) words[i] = negateWord(words[i]);
  return result;
}

export function combine(kind: 'and' | 'or', a: Truths, b: Truths): Truths {
  if (typeof a === 'number') {
    if (typeof b === 'number') return kind === 'and' ? a & b : a | b;
    if (a === YES || a === NO) return (a === YES) === (kind === 'and') ? b : a;
    return combine(kind, new Uint8Array(b.length).fill(a), b);
  }
  if (typeof b === 'number') return combine(kind, b, a);
  const result = a.slice();
  const [words, others] = [wordsOf(result), wordsOf(b)];
  if (kind === 'and') for (let i = 0; i < words.length; i++) words[i] &= others[i];
  else for (let i = 0; i < words.length; i++) words[i] |= others[i];
  return result;
}

/** 1 for each record that surely passes, and whether any is undecided. */
export function decided(truths: Uint8Array): {
  passes: Uint8Array;
  hasMatches: boolean;
  hasUndecided: boolean;
} {
  const passes = new Uint8Array(truths.length);
  const [words, passWords] = [wordsOf(truths), wordsOf(passes)];
  let undecided = 0;
  let anySure = 0;
  for (let i = 0; i < words.length; i++) {
    const sure = (words[i] >>> 1) & EACH_BYTE;
    anySure |= passWords[i] = sure;
    undecided |= (words[i] & EACH_BYTE) ^ sure;
  }
  return { passes, hasMatches: anySure !== 0, hasUndecided: undecided !== 0 };
}

/** The verdict on each code. Codes beyond the verdicts get `otherwise`. */
export function lookUp(
  codes: Uint16Array | Uint32Array,
  verdicts: Uint8Array,
  otherwise: number,
): Uint8Array {
  const truths = allocateTruths(codes.length);
  const known = verdicts.length;
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i];
    truths[i] = code < known ? verdicts[code] : otherwise;
  }
  return truths;
}
