import { CR, LF, NUL } from '../lines/ascii';

const END_OF_FILE_MARK = 0x1a;

/** Where the indexer saw the first line of an entry end. */
export function firstLineEnd(entry: Uint8Array): number {
  let end = 0;
  for (; end < entry.length && entry[end] !== LF; end++) {
    if (entry[end] === NUL && entry.subarray(end, end + 4).every((byte) => byte === NUL)) break;
  }
  while (end > 0 && (entry[end - 1] === CR || entry[end - 1] === END_OF_FILE_MARK)) end--;
  return end;
}
