import type { TimeSlot } from '../../batch-builder';
import { SPACE } from '../../lines/ascii';
import type { DateOrder } from '../../read-options';
import { readAnyTime } from './read-time';

const joined = new Uint8Array(128);

/**
 * Reads a time whose date and clock are two values of a line. The date may be empty, where the other value
 * is the whole time or all there is of it.
 */
export function readSplitTime(
  date: Uint8Array,
  clock: Uint8Array,
  dateOrder: DateOrder,
  slot: TimeSlot,
): boolean {
  const length = date.length + 1 + clock.length;
  if (date.length > 0 && clock.length > 0 && length <= joined.length) {
    joined.set(date);
    joined[date.length] = SPACE;
    joined.set(clock, date.length + 1);
    if (readAnyTime(joined, 0, length, dateOrder, slot) > date.length) return true;
  }
  const whole = clock.length > 0 ? clock : date;
  return readAnyTime(whole, 0, whole.length, dateOrder, slot) >= 0;
}
