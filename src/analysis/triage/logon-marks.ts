import type { RecordContent } from '../../model/record';
import { type Alarm, thresholdAlarms } from './alarms';
import { BuiltIn, FAILED_LOGONS } from './built-in';
import { Action, keyOf, type Mark, type MarkColumns, nanosBetween, type Times } from './marks';

export const SSHD = 'sshd';

const LONGEST_LINE = 1000;
const MAX_REPEATS = 1000;
/** By default, sshd gives a client this long to log on. */
const CONNECTION_NANOS = 120e9;
const REPEATED = /message repeated (\d+) times/;
/** A client chooses the user name, so the address is the last one on the line. */
const FAILED = /\bFailed (?!none )\S+ for (?:invalid user |illegal user )?(?<user>.*) from (?<address>\S+)/i;
/** Servers that take only keys, and older ones, tell of a failure in no other way. */
const HINTS = [
  /\b(?:Invalid|Illegal) user (?<user>.*) from (?<address>\S+)/i,
  /\bauthentication failure;.* rhost=(?<address>\S*)(?: +user=(?<user>\S+))?/i,
  /\bAuthentication failure for (?<user>.*) from (?<address>\S+)/i,
  /\b(?:closed by|Disconnected from) authenticating user (?<user>.*) (?<address>\S+) port/i,
];

/** `key` and `label` say where the attempt came from, and `detail` whom it was for. */
export function failedLogonMark(host: string, user: string, address: string): Mark {
  const on = host ? ` on ${host}` : '';
  const account = `${user ? `for ${user.toLowerCase()}` : 'for an unknown account'}${on}`;
  const origin = address ? `from ${address}${on}` : account;
  return { rule: BuiltIn.FailedLogons, action: Action.Count, key: origin, detail: user ? account : '' };
}

export function sshdMarks({ source = '', context = '', host = '', message }: RecordContent): Mark[] {
  const line = message.slice(0, LONGEST_LINE);
  if (!`${source} ${context} ${source ? '' : line}`.toLowerCase().includes(SSHD)) return [];
  const failure = FAILED.exec(line);
  const found = HINTS.reduce((match, hint) => match ?? hint.exec(line), failure);
  if (!found) return [];
  const { user = '', address = '' } = found.groups ?? {};
  // One attempt's lines may name the client once by address and once by name, but share their process.
  const connection = keyOf(host, context || (/sshd\S*\[(\d+)\]/.exec(line)?.[1] ?? address));
  const mark = { ...failedLogonMark(host, user, address), lane: connection };
  if (!failure) return [{ ...mark, action: Action.Hint }];
  const repeats = Number(REPEATED.exec(line.slice(0, failure.index))?.[1] ?? 1);
  return Array<Mark>(Math.min(MAX_REPEATS, repeats)).fill(mark);
}

/** Drops each hint that is near a counted line of its connection. Process ids are used again later. */
function withoutEchoes(marks: MarkColumns, positions: Uint32Array, times: Times): Uint32Array {
  const { action, lane, row, texts } = marks;
  const counted = new Int32Array(texts.length);
  const isKept = (at: number, keepsHint: boolean): boolean => {
    const other = counted[lane[at]];
    const isEcho = other >= 0 && Math.abs(nanosBetween(times, row[other], row[at])) <= CONNECTION_NANOS;
    if (action[at] === Action.Count || (keepsHint && !isEcho)) counted[lane[at]] = at;
    return action[at] === Action.Count || !isEcho;
  };
  counted.fill(-1);
  const notBefore = positions.toReversed().filter((at) => isKept(at, false));
  counted.fill(-1);
  return notBefore.reverse().filter((at) => isKept(at, true));
}

/** Many failures from one address and, among the rest, many for one account. */
export function failedLogonAlarms(marks: MarkColumns, positions: Uint32Array, times: Times): Alarm[] {
  const attempts = withoutEchoes(marks, positions, times);
  const byOrigin = thresholdAlarms(marks, attempts, times, FAILED_LOGONS);
  const isInAlarm = new Uint8Array(marks.count);
  for (const { causes } of byOrigin) for (const at of causes) isInAlarm[at] = 1;
  const rest = attempts.filter((at) => !isInAlarm[at] && marks.detail[at] !== 0);
  return [...byOrigin, ...thresholdAlarms({ ...marks, key: marks.detail }, rest, times, FAILED_LOGONS)];
}
