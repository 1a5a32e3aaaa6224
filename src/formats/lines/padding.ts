import { SPACE } from './ascii';

/** Text pasted from mail or a web page has these for its blanks. */
export function isNoBreakSpace(bytes: Uint8Array, at: number, end: number): boolean {
  return bytes[at] === 0xc2 && at + 1 < end && bytes[at + 1] === 0xa0;
}

/** Passes spaces of either kind. */
export function skipPadding(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && (bytes[at] === SPACE || isNoBreakSpace(bytes, at, end)))
    at += bytes[at] === SPACE ? 1 : 2;
  return at;
}

/** Where the text ends once trailing spaces of either kind are dropped. */
export function trimPadding(bytes: Uint8Array, start: number, end: number): number {
  let at = end;
  while (at > start && (bytes[at - 1] === SPACE || (at - 2 >= start && isNoBreakSpace(bytes, at - 2, end)))) {
    at -= bytes[at - 1] === SPACE ? 1 : 2;
  }
  return at;
}
