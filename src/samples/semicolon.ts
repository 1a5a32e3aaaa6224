import { Random } from './random';

export const FORMAT_LINE = 'YYYY-MM-DDTHH:mm:ss,ssssss+HHmm; sever; HostId; ctxtId; [title]; message;';

const HOSTS = ['wp1', 'wp2', 'gateway', 'recorder'];

type Message = [weight: number, severity: string, title: string, text: (random: Random) => string];

const MESSAGES: Message[] = [
  [
    300,
    'DEBUG',
    'Link.poll',
    (r) => `Heartbeat ${r.between(1, 99_999)} acknowledged after ${r.between(1, 40)} ms`,
  ],
  [120, 'TRACE', 'Audio.mix', (r) => `Mixed frame ${r.between(1, 999_999)} of channel ${r.between(1, 24)}`],
  [
    200,
    'INFO',
    'Call.setUp',
    (r) =>
      `Call ${r.between(1000, 9999)} set up from position ${r.between(1, 12)} to line ${r.between(100, 180)}`,
  ],
  [
    200,
    'INFO',
    'Call.release',
    (r) => `Call ${r.between(1000, 9999)} released after ${r.between(2, 400)} s, cause normal`,
  ],
  [
    80,
    'INFO',
    'Store.save',
    (r) => `Saved ${r.between(1, 900)} entries to volume ${r.pick(['a', 'b'])} in ${r.between(3, 250)} ms`,
  ],
  [
    30,
    'NOTICE',
    'Role.change',
    (r) => `Position ${r.between(1, 12)} took the role ${r.pick(['planner', 'supervisor'])}`,
  ],
  [
    40,
    'WARN',
    'Link.poll',
    (r) => `No answer from 192.0.2.${r.between(1, 60)} within ${r.between(500, 3000)} ms, retrying`,
  ],
  [
    10,
    'WARN',
    'Config.load',
    (r) => `"Setting ""codec"" is unknown; using the default (line ${r.between(1, 300)})"`,
  ],
  [12, 'ERROR', 'Link.open', (r) => `Link down: connection to 192.0.2.${r.between(1, 60)} timed out`],
  [
    7,
    'ERROR',
    'Store.save',
    (r) => `Save failed with code ${r.between(1, 30)}\n   at Store.flush()\n   at Store.save()`,
  ],
  [1, 'CRITICAL', 'Watchdog', (r) => `Task ${r.between(1, 9)} missed its deadline, restarting it`],
];
const BY_WEIGHT = MESSAGES.flatMap((message) => Array<Message>(message[0]).fill(message));

/** Endless version 2 entries, about `meanGapMicros` apart. A few have several lines, or quotes. */
export function* semicolonEntries(seed: number, meanGapMicros = 4000): Generator<string> {
  const random = new Random(seed);
  let micros = Date.UTC(2026, 2, 2, 10) * 1000;
  let second = NaN;
  let clock = '';
  for (;;) {
    // Traffic ebbs and flows over a quarter of an hour.
    micros += Math.ceil(random.next() * 2 * meanGapMicros * (1 + 0.6 * Math.sin(micros / 1.5e8)));
    if (Math.floor(micros / 1e6) !== second) {
      second = Math.floor(micros / 1e6);
      clock = new Date(second * 1000).toISOString().slice(0, 19);
    }
    const [, severity, title, text] = random.pick(BY_WEIGHT);
    const host = random.between(0, HOSTS.length - 1);
    const time = `${clock},${String(micros % 1e6).padStart(6, '0')}+0100`;
    yield `${time}; ${severity}; ${HOSTS[host]}; T${2100 + host * 40 + random.between(0, 5)}; [${title.padEnd(14)}]; ${text(random)}`;
  }
}

export function semicolonSample(): string {
  const entries = semicolonEntries(1, 900_000);
  return [FORMAT_LINE, ...Array.from({ length: 4000 }, () => entries.next().value as string), ''].join(
    '\r\n',
  );
}
