import { type Episode, inTimeOrder } from '../evtx/activity';
import {
  type Account,
  type Happening,
  logoff,
  logon,
  privileges,
  processRun,
  routineAudit,
  someAccount,
} from '../evtx/audit-events';
import { eventLogState, routineSystemEvent, serviceCrash, serviceState } from '../evtx/system-events';
import { writeEvtx } from '../evtx/write';
import type { Random } from '../random';
import { at, BREAK_IN, CRASH, every, RECOVERY, START } from './clock';

const GATEWAY = '10.20.0.1';
const STORE = 'Call Store';
const REMOTE_DESKTOP = 10;

function program(random: Random, account: Account, from: number, to: number, command: string): Episode {
  const image = `C:\\Windows\\System32\\${command.split(' ')[0]}`;
  const [start, end] = processRun(random, account);
  return [
    [from, { ...start, data: { ...start.data, NewProcessName: image, CommandLine: command } }],
    [to, { ...end, data: { ...end.data, ProcessName: image } }],
  ];
}

function logCleared({ name }: Account): Happening {
  const data = { SubjectUserName: name, SubjectDomainName: 'EXAMPLE', Channel: 'Application' };
  return { provider: 'Microsoft-Windows-Eventlog', id: 104, channel: 'System', data };
}

/** The server's Security log, from which the intruder's last minutes are missing. */
export function securityLog(random: Random): Uint8Array {
  const [intruder, operator, web] = ['svc-backup', 'operator', 'svc-web'].map((name) =>
    someAccount(random, name),
  );
  const story: Episode = [
    [at(1, 0, 20), logon(random, web, 5)],
    [BREAK_IN + 110, logon(random, intruder, REMOTE_DESKTOP, GATEWAY)],
    [BREAK_IN + 110.1, privileges(intruder)],
    ...program(random, intruder, at(2, 10), at(2, 10, 25), 'netstat.exe -ano'),
    ...program(random, intruder, at(2, 14), at(2, 33, 50), 'tar.exe -cf D:\\Temp\\r.tar D:\\Recordings'),
    ...program(random, intruder, at(2, 35), at(2, 35, 3), 'wevtutil.exe cl Application'),
    [RECOVERY - 300, logon(random, operator, REMOTE_DESKTOP, GATEWAY)],
    ...program(random, operator, RECOVERY - 200, RECOVERY - 20, 'cleanmgr.exe /d D:'),
    [at(3, 35), logoff(operator, REMOTE_DESKTOP)],
    ...every(30, 5).map((time): Episode[number] => [time + 20 * random.next(), routineAudit(random)]),
  ];
  const isRemoved = (time: number): boolean =>
    time > START + at(2, 35, 30) * 1000 && time < START + at(2, 42) * 1000;
  const events = inTimeOrder([[0, story]], START, random).map((event, position) => ({
    ...event,
    recordId: 88_101 + position,
  }));
  return writeEvtx(events.filter(({ time }) => !isRemoved(time)));
}

export function systemLog(random: Random): Uint8Array {
  const story: Episode = [
    [0, eventLogState('started')],
    [12, serviceState(STORE, 'running')],
    [CRASH, serviceCrash(STORE)],
    [CRASH + 0.2, serviceState(STORE, 'stopped')],
    [at(2, 35, 2), logCleared(someAccount(random, 'svc-backup'))],
    [RECOVERY, serviceState(STORE, 'running')],
    ...every(600, 90).map((time): Episode[number] => [
      time + 200 * random.next(),
      routineSystemEvent(random),
    ]),
  ];
  return writeEvtx(inTimeOrder([[0, story]], START, random));
}
