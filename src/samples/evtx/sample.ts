import { Random } from '../random';
import { type Episode, inTimeOrder, someEpisode } from './activity';
import { failedLogon, lockout, someAccount } from './audit-events';
import { eventLogState, serviceCrash, serviceFailure, serviceState } from './system-events';
import { writeEvtx } from './write';

const START = Date.UTC(2026, 2, 2, 8);
const HOUR = 3600;
const EPISODES = 170;

/** Someone guesses passwords until the backup account is locked out, and its service then cannot start. */
function incident(random: Random): Episode {
  const guesses = ['admin', 'test', 'guest', 'svc-backup', 'svc-backup', 'svc-backup'];
  return [
    ...Array.from({ length: 24 }, (_, attempt): Episode[number] => [
      attempt * 2.5 + random.next(),
      failedLogon(random, guesses[Math.floor(attempt / 4)], '203.0.113.54'),
    ]),
    [61, lockout(someAccount(random, 'svc-backup'))],
    [140, serviceCrash('Backup Agent')],
    [140.2, serviceState('Backup Agent', 'stopped')],
    [200, serviceFailure('Backup Agent')],
    [260, serviceFailure('Backup Agent')],
    [1500, serviceState('Backup Agent', 'running')],
  ];
}

/** A morning on one server: its Security and System events, as a collector would hold them. */
export function windowsSample(): Uint8Array<ArrayBuffer> {
  const random = new Random(4624);
  const episodes: [number, Episode][] = [
    [
      0,
      [
        [0, eventLogState('started')],
        [6, serviceState('Backup Agent', 'running')],
      ],
    ],
    ...Array.from({ length: EPISODES }, (): [number, Episode] => [
      10 + random.next() * 3.5 * HOUR,
      someEpisode(random),
    ]),
    [2 * HOUR, incident(random)],
    [
      4 * HOUR,
      [
        [0, serviceState('Backup Agent', 'stopped')],
        [4, eventLogState('stopped')],
      ],
    ],
  ];
  return writeEvtx(inTimeOrder(episodes, START, random));
}
