/** The night of the incident, from 01:00 to 04:00 UTC. */
export const START = Date.UTC(2026, 2, 3, 1);
export const LENGTH = 3 * 3600;

/** Seconds from the start to a time of that night. */
export const at = (hour: number, minute: number, second = 0): number =>
  (hour - 1) * 3600 + minute * 60 + second;

/** The moments that several files tell of. */
export const GUESSING = at(2, 3, 10);
export const BREAK_IN = at(2, 6, 40);
export const DISK_FULL = at(2, 31);
export const CRASH = at(2, 33, 20);
export const RECOVERY = at(3, 12);

export const INTRUDER = '203.0.113.54';

export type Timed<Item> = [seconds: number, item: Item];

export const isoOf = (seconds: number): string => new Date(START + Math.round(seconds * 1000)).toISOString();

export function inOrder<Item>(items: Timed<Item>[]): Timed<Item>[] {
  return items.toSorted(([a], [b]) => a - b);
}

/** Seconds from `from` up to `to`, a `step` apart. */
export function every(step: number, from = 0, to = LENGTH): number[] {
  return Array.from({ length: Math.ceil((to - from) / step) }, (_, count) => from + count * step);
}
