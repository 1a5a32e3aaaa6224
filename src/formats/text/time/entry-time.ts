import type { TimeSlot } from '../../batch-builder';
import { COLON, isDigit } from '../../lines/ascii';
import type { DateOrder } from '../../read-options';
import { byteAt, isLetter } from '../bytes';
import { parts, Spelling, UNKNOWN } from './parts';
import { readAnyTime } from './read-time';

/** In a set of spellings: the year first and a zone, as RFC 3339 has it. */
export const ZONED = 256;
/** Spellings that can hardly be anything but a time. */
export const EVIDENT = Spelling.YearFirst | Spelling.MonthName | Spelling.YearLast | Spelling.ShortYear;
export const DATED = EVIDENT | Spelling.ShortCompact | Spelling.NoYear;

// In free text, a number is taken for a time only between 1998 and 2039.
const [FIRST_EPOCH, LAST_EPOCH] = [9e11, 2.2e12];

/** Whether the time read last has one of these spellings. */
export function isSpelledAs(spellings: number): boolean {
  const { spelling } = parts;
  const isZoned = spelling === Spelling.YearFirst && parts.offsetMinutes !== UNKNOWN;
  return (spellings & (isZoned ? spelling | ZONED : spelling)) !== 0;
}

/** Reads an entry's time, which has a clock and one of the `spellings`. The slot is undefined on -1. */
export function readEntryTime(
  bytes: Uint8Array,
  start: number,
  end: number,
  spellings: number,
  dateOrder: DateOrder,
  slot: TimeSlot,
): number {
  const stop = readAnyTime(bytes, start, end, dateOrder, slot);
  if (stop < 0 || !parts.hasClock) return -1;
  const { spelling } = parts;
  if (!isSpelledAs(spellings)) return -1;
  if (spelling === Spelling.Epoch) {
    const isLikely = slot.millis >= FIRST_EPOCH && slot.millis < LAST_EPOCH;
    return isLikely && !isLetter(byteAt(bytes, stop, end)) ? stop : -1;
  }
  // A hardware address starts like a clock.
  const goesOn = byteAt(bytes, stop, end) === COLON && isDigit(byteAt(bytes, stop + 1, end));
  return spelling === Spelling.Clock && goesOn ? -1 : stop;
}
