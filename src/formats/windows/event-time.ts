import { LOCAL_TIME } from '../../model/columns';
import { dayMillis } from '../../model/time';
import type { TimeSlot } from '../batch-builder';

/** Windows counts time in ticks of 100 ns. */
export const TICK_DIGITS = 7;
/** From 1601, where Windows' clock starts, to 1970. */
export const EPOCH_SECONDS = 11_644_473_600;

const SYSTEM_TIME =
  /^\s*(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d):(\d\d)(?:\.(\d+))?(Z|([+-])(\d\d):(\d\d))?\s*$/;

/** Reads `TimeCreated/@SystemTime`. Leaves `into` alone if that is no time, or the zero that stands for none. */
export function readSystemTime(text: string, into: TimeSlot): boolean {
  const match = SYSTEM_TIME.exec(text);
  if (!match) return false;
  const part = (position: number): number => Number(match[position] ?? 0);
  const [year, hour, minute, second] = [part(1), part(4), part(5), part(6)];
  const fraction = match[7] ?? '';
  const hasZone = match[8] !== undefined;
  const zoneOffset = (match[9] === '-' ? -1 : 1) * (part(10) * 60 + part(11));
  const millis = dayMillis(year, part(2), part(3)) + ((hour * 60 + minute - zoneOffset) * 60 + second) * 1000;
  if (Number.isNaN(millis) || year <= 1601 || hour > 23 || minute > 59 || second > 60) return false;
  const nanos = Number(fraction.slice(0, 9).padEnd(9, '0'));
  // Older Windows versions pad their seven digits with two zeros.
  const isPadded = fraction.length === 9 && fraction.endsWith('00');
  into.millis = millis + Math.floor(nanos / 1e6);
  into.nanos = nanos % 1e6;
  into.flags = (isPadded ? TICK_DIGITS : Math.min(9, fraction.length)) | (hasZone ? 0 : LOCAL_TIME);
  return true;
}
