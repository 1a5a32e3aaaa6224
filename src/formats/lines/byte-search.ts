import { ESC } from './ascii';
import { wordView } from './word-view';

export type ByteTest = (bytes: Uint8Array, start: number, end: number) => boolean;

const LOWER = Uint8Array.from({ length: 256 }, (_, byte) => (byte >= 65 && byte <= 90 ? byte + 32 : byte));

/** Case-blind search for lower-case ASCII text, by Horspool's method. */
export function createAsciiSearch(lowerText: string): ByteTest {
  const needle = Uint8Array.from(lowerText, (character) => character.charCodeAt(0));
  const last = needle.length - 1;
  if (last < 0) return () => true;
  const shifts = new Int32Array(256).fill(needle.length);
  for (let i = 0; i < last; i++) shifts[needle[i]] = last - i;
  for (let byte = 0; byte < 256; byte++) shifts[byte] = shifts[LOWER[byte]];
  return (bytes, start, end) => {
    for (let at = start + last; at < end; at += shifts[bytes[at]]) {
      let left = last;
      while (left >= 0 && LOWER[bytes[at - last + left]] === needle[left]) left--;
      if (left < 0) return true;
    }
    return false;
  };
}

/** Whether the bytes may spell text indirectly: beyond ASCII, with colour codes, or with the `escape` byte. */
export function createDisguiseTest(escape: number = ESC): ByteTest {
  const escapes = Math.imul(escape, 0x01010101);
  return (bytes, start, end) => {
    const view = wordView(bytes);
    let topBits = 0;
    let at = start;
    // Among ASCII bytes, subtracting 1 sets a top bit only where the XOR left a zero.
    for (; at + 4 <= end; at += 4) {
      const word = view.getInt32(at, true);
      topBits |= word | ((word ^ 0x1b1b1b1b) - 0x01010101) | ((word ^ escapes) - 0x01010101);
    }
    for (; at < end; at++) topBits |= bytes[at] === ESC || bytes[at] === escape ? 0x80 : bytes[at];
    return (topBits & 0x80808080) !== 0;
  };
}
