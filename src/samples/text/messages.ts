import type { Random } from '../random';

export const HOSTS = ['gate-1', 'gate-2', 'store-1', 'store-2', 'web-1', 'web-2', 'web-3', 'batch-1'];
const ACCOUNTS = ['operator', 'svc-backup', 'svc-deploy', 'auditor', 'svc-metrics'];
const TABLES = ['orders', 'invoices', 'sessions', 'stock_levels', 'shipments'];

export type Level = 'DEBUG' | 'INFO' | 'WARN' | 'ERROR';

export interface SampleEvent {
  millis: number;
  level: Level;
  message: string;
}

const address = (random: Random): string =>
  `10.${random.between(0, 40)}.${random.between(0, 255)}.${random.between(2, 254)}`;
const id = (random: Random): string => random.between(0x10000000, 0xffffffff).toString(16);

const MESSAGES: Record<Level, ((random: Random) => string)[]> = {
  DEBUG: [
    (random) =>
      `cache lookup for key ${random.pick(TABLES)}:${id(random)} took ${random.between(1, 900)} us, hit rate ${random.between(60, 99)}%`,
    (random) =>
      `pool has ${random.between(1, 40)} idle and ${random.between(0, 24)} busy connections, none waiting for a lease`,
  ],
  INFO: [
    (random) =>
      `accepted connection for ${random.pick(ACCOUNTS)} from ${address(random)} port ${random.between(1024, 65535)}`,
    (random) =>
      `request ${id(random)} for /api/${random.pick(TABLES)}/${random.between(1, 99999)} completed in ${random.between(1, 800)} ms`,
    (random) =>
      `wrote ${random.between(1, 5000)} rows to ${random.pick(TABLES)} in batch ${id(random)}, checkpoint advanced`,
  ],
  WARN: [
    (random) =>
      `slow query on ${random.pick(TABLES)} took ${random.between(1000, 9000)} ms, above the limit of 1000 ms`,
  ],
  ERROR: [
    (random) =>
      `timeout after ${random.between(5, 30)} s while waiting for ${address(random)}, request ${id(random)} given up`,
  ],
};

function levelOf(chance: number): Level {
  return chance < 0.02 ? 'ERROR' : chance < 0.08 ? 'WARN' : chance < 0.3 ? 'DEBUG' : 'INFO';
}

/** Endless events, a few milliseconds apart, from 2 March 2026 on. */
export function* sampleEvents(random: Random): Generator<SampleEvent, never> {
  for (let millis = Date.UTC(2026, 2, 2, 6); ; millis += random.between(1, 9)) {
    const level = levelOf(random.next());
    yield { millis, level, message: random.pick(MESSAGES[level])(random) };
  }
}

/** Remembers the text of the last second, as making it is most of the cost of a line. */
export function perSecond(format: (date: Date) => string): (millis: number) => string {
  let second = NaN;
  let text = '';
  return (millis) => {
    if (Math.floor(millis / 1000) !== second) {
      second = Math.floor(millis / 1000);
      text = format(new Date(millis));
    }
    return text;
  };
}
