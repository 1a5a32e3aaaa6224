import type { Random } from '../random';
import { FORMAT_LINE } from '../semicolon';
import { at, CRASH, DISK_FULL, every, inOrder, isoOf, LENGTH, RECOVERY, type Timed } from './clock';

/** The call store's own log, in JSON Lines: its disk fills, and it falls silent. */
export function storeLog(random: Random): string {
  const isUp = ([time]: Timed<object>): boolean => time < CRASH || time > RECOVERY;
  const used = (time: number): number =>
    time > RECOVERY
      ? 62
      : Math.round(Math.min(100, 61 + Math.max(0, (39 * (time - at(2, 14))) / (DISK_FULL - at(2, 14)))));
  const records: Timed<object>[] = [
    ...every(30, 14).map((time): Timed<object> => [
      time,
      {
        level: used(time) >= 90 ? 'warn' : 'info',
        msg: `Heartbeat, volume D is ${used(time)}% full`,
        usedPercent: used(time),
      },
    ]),
    ...every(3, DISK_FULL, CRASH).map((time): Timed<object> => [
      time + random.next(),
      {
        level: 'error',
        msg: `Cannot write segment ${random.between(70_000, 79_999)}: no space left on volume D`,
      },
    ]),
    [CRASH - 0.3, { level: 'fatal', msg: 'The index cannot be saved, giving up' }],
    [RECOVERY + 2, { level: 'info', msg: 'Started, index rebuilt from 4812 segments' }],
  ];
  return inOrder(records)
    .filter(isUp)
    .map(
      ([time, record]) =>
        `${JSON.stringify({ time: isoOf(time), host: 'APP01', logger: 'call-store', ...record })}\n`,
    )
    .join('');
}

/** The dispatch system's semicolon log: calls go on, but are not recorded. */
export function dispatchLog(random: Random): string {
  const entries = every(14, 20, LENGTH - 200).flatMap((slot, count): Timed<string>[] => {
    const [call, host] = [5000 + count, random.pick(['wp1', 'wp2', 'wp3'])];
    const from = slot + 10 * random.next();
    const length = random.between(8, 150);
    const to = from + length;
    const entry = (severity: string, title: string, text: string): string =>
      `${severity}; ${host}; T21${host.at(-1)}0; [${title}]; ${text}`;
    const isLost = to > DISK_FULL && to < RECOVERY;
    return [
      [from, entry('INFO', 'Call.setUp', `Call ${call} set up to line ${random.between(100, 180)}`)],
      [to, entry('INFO', 'Call.release', `Call ${call} released after ${length} s`)],
      isLost
        ? [to + 2, entry('WARN', 'Recorder.save', `Recording of call ${call} is lost: APP01 did not take it`)]
        : [
            to + 0.2,
            entry(
              'DEBUG',
              'Recorder.save',
              `Recording of call ${call} stored in ${random.between(20, 190)} ms`,
            ),
          ],
    ];
  });
  const lines = inOrder(entries).map(
    ([time, text]) => `${isoOf(time).replace('.', ',').replace('Z', '000+0000')}; ${text}`,
  );
  return [FORMAT_LINE, ...lines, ''].join('\r\n');
}
