import type { Random } from '../random';
import {
  failedLogon,
  type Happening,
  logoff,
  logon,
  privileges,
  processRun,
  routineAudit,
  someAccount,
  someAddress,
} from './audit-events';
import type { EvtxEvent } from './event-markup';
import { routineSystemEvent, SERVICES, serviceState } from './system-events';

/** Related events, each with the seconds since the first. */
export type Episode = [seconds: number, happening: Happening][];

function session(random: Random): Episode {
  const account = someAccount(random);
  const type = account.name.startsWith('svc-') ? random.pick([3, 4, 5]) : random.pick([2, 3, 10]);
  const length = type === 3 ? random.between(2, 40) : random.between(120, 1500);
  const episode: Episode = [[0, logon(random, account, type)]];
  if (random.next() < 0.4) episode.push([0.01, privileges(account)]);
  for (let left = type === 3 ? 0 : random.between(1, 3); left > 0; left--) {
    const [start, end] = processRun(random, account);
    const from = 1 + random.next() * length * 0.6;
    episode.push([from, start], [from + 0.1 + random.next() * length * 0.3, end]);
  }
  return [...episode, [length, logoff(account, type)]];
}

export function someEpisode(random: Random): Episode {
  const chance = random.next();
  if (chance < 0.3) return session(random);
  if (chance < 0.85) return [[0, routineAudit(random)]];
  if (chance < 0.88) return [[0, failedLogon(random, someAccount(random).name, someAddress(random))]];
  if (chance < 0.95) return [[0, routineSystemEvent(random)]];
  const service = random.pick(SERVICES);
  return [
    [0, serviceState(service, 'running')],
    [random.between(20, 120), serviceState(service, 'stopped')],
  ];
}

/** Puts episodes, each with the second at which it begins, on one computer's time line. */
export function inTimeOrder(episodes: [number, Episode][], start: number, random: Random): EvtxEvent[] {
  return episodes
    .flatMap(([begin, episode]) =>
      episode.map(([seconds, happening]) => ({
        ...happening,
        computer: 'APP01.example.com',
        time: start + Math.round((begin + seconds) * 1000),
        ticks: random.between(0, 9999),
        threadId: 4 * random.between(180, 1400),
      })),
    )
    .sort((a, b) => a.time - b.time || a.ticks - b.ticks);
}
