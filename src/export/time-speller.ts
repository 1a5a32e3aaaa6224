import { formatDateTime, type Instant } from '../model/time';

const MINUTE = 60_000_000_000n;

/** As `formatDateTime`, but several times faster on times that lie close together. */
export function createTimeSpeller(point = '.'): (time: Instant, digits: number) => string {
  let minute = 0n;
  let prefix = '1970-01-01T00:00:';
  return (time, digits) => {
    let nanos = Number(time - minute);
    if (nanos < 0 || nanos >= 60e9) {
      nanos = Number(((time % MINUTE) + MINUTE) % MINUTE);
      minute = time - BigInt(nanos);
      prefix = formatDateTime(minute, 0).slice(0, -2);
    }
    const seconds = Math.floor(nanos / 1e9);
    const whole = prefix + (seconds < 10 ? '0' : '') + seconds;
    return digits === 0 ? whole : whole + point + String(1e9 + (nanos - seconds * 1e9)).slice(1, digits + 1);
  };
}
