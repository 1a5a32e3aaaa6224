import {
  type Columns,
  LOCAL_TIME,
  NO_TIME,
  NO_YEAR,
  PLACEHOLDER_YEAR,
  TIME_DIGITS,
} from '../../model/columns';
import { dayMillis, MILLIS_PER_DAY, NANOS_PER_MILLI, splitInstant } from '../../model/time';
import type { Zone } from '../../model/zone';

const PLACEHOLDER_START = dayMillis(PLACEHOLDER_YEAR, 1, 1);
/** 29 February, counted from 0. */
const LEAP_DAY = 59;
/** A longer step back than this is a new year rather than a clock being set. */
const ROLL_OVER_DAYS = 45;
/** A longer step forward than this is a straggler from December among January's records. */
const STRAGGLER_DAYS = 358;
/** A file's last record may be this much later than its time of change, given zones and clocks. */
const CLOCK_SLACK = 2 * MILLIS_PER_DAY;

const isLeapYear = (year: number): boolean => !Number.isNaN(dayMillis(year, 2, 29));

/** Turns the times that a reader found into UTC. It sees a file's records once, in order. */
export class TimeResolver {
  sawLocalTime = false;
  mostDigits = 0;
  /** Set once a time without a year is seen. */
  firstYear: number | undefined;
  private year = 0;
  private yearStart = 0;
  private inLeapYear = false;
  private previousDay = 0;
  /** How many years after the first one a 29 February was seen. */
  private leapDayAfter: number | undefined;
  private millis = Infinity;
  private nanos = 0;

  constructor(
    readonly zone: Zone,
    /** When the file was last changed. */
    private readonly modified: number,
    private readonly givenYear: number | undefined,
  ) {}

  get sawTime(): boolean {
    return this.millis !== Infinity;
  }

  /** Resolves the rows from `start` up to `end`. Returns the first with a time, if it is the file's first, or -1. */
  resolve({ millis, nanos, flags }: Columns, start: number, end: number): number {
    let firstTimed = -1;
    let previousMillis = this.millis;
    let previousNanos = this.nanos;
    let digits = this.mostDigits;
    for (let row = start; row < end; row++) {
      const flag = flags[row];
      if (flag & NO_TIME) {
        millis[row] = previousMillis;
        nanos[row] = previousNanos;
        continue;
      }
      if (flag & NO_YEAR) millis[row] = this.withYear(millis[row]);
      if (flag & LOCAL_TIME) {
        this.sawLocalTime = true;
        millis[row] = this.zone.toUtc(millis[row], previousMillis);
      }
      if (previousMillis === Infinity) firstTimed = row;
      previousMillis = millis[row];
      previousNanos = nanos[row];
      if ((flag & TIME_DIGITS) > digits) digits = flag & TIME_DIGITS;
    }
    this.millis = previousMillis;
    this.nanos = previousNanos;
    this.mostDigits = digits;
    return firstTimed;
  }

  /** After the last record: the first year, if the one assumed puts the end in the future or 29 February in a common year. */
  correctedFirstYear(): number | undefined {
    if (this.firstYear === undefined || this.givenYear !== undefined) return undefined;
    const lastYear = this.latestYearFor(this.previousDay);
    let year = Math.min(this.firstYear, lastYear - (this.year - this.firstYear));
    if (this.leapDayAfter !== undefined) while (year > 1 && !isLeapYear(year + this.leapDayAfter)) year--;
    return year === this.firstYear ? undefined : Math.max(1, year);
  }

  private latestYearFor(day: number): number {
    const latest = this.modified + CLOCK_SLACK;
    const year = new Date(latest).getUTCFullYear();
    return dayMillis(year, 1, 1) + (day - 1) * MILLIS_PER_DAY > latest ? year - 1 : year;
  }

  private withYear(placeholder: number): number {
    const intoYear = placeholder - PLACEHOLDER_START;
    const day = Math.floor(intoYear / MILLIS_PER_DAY);
    if (this.firstYear === undefined) {
      this.enterYear((this.firstYear = this.givenYear ?? this.latestYearFor(day)));
    } else if (day < this.previousDay - ROLL_OVER_DAYS) {
      this.enterYear(this.year + 1);
    } else if (day > this.previousDay + STRAGGLER_DAYS) {
      this.enterYear(this.year - 1);
    }
    this.previousDay = day;
    if (day === LEAP_DAY) this.leapDayAfter = this.year - this.firstYear;
    return this.yearStart + intoYear - (day > LEAP_DAY && !this.inLeapYear ? MILLIS_PER_DAY : 0);
  }

  private enterYear(year: number): void {
    this.year = Math.min(9999, Math.max(1, year));
    this.yearStart = dayMillis(this.year, 1, 1);
    this.inLeapYear = isLeapYear(this.year);
  }
}

/** Moves the times of some rows by an exact number of nanoseconds, so that moving them back restores them. */
export function shiftTimes({ millis, nanos }: Columns, start: number, end: number, by: bigint): void {
  if (by === 0n) return;
  const step = splitInstant(by);
  for (let row = start; row < end; row++) {
    const sum = nanos[row] + step.nanos;
    const carry = sum >= NANOS_PER_MILLI ? 1 : 0;
    millis[row] += step.millis + carry;
    nanos[row] = sum - carry * NANOS_PER_MILLI;
  }
}
