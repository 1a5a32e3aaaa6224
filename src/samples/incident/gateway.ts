import type { Random } from '../random';
import { at, BREAK_IN, every, GUESSING, inOrder, INTRUDER, isoOf, RECOVERY, type Timed } from './clock';

const GUESSES = ['invalid user admin', 'invalid user test', 'root', 'svc-backup', 'svc-backup', 'svc-backup'];

/** Syslog of the gateway, on which someone guesses the backup account's password. */
export function gatewayLog(random: Random): string {
  const port = (): number => random.between(40_000, 60_000);
  const session = (from: number, to: number, user: string, how: string, address: string): Timed<string>[] => {
    const sshd = `sshd[${2000 + Math.floor(from)}]:`;
    return [
      [from, `${sshd} Accepted ${how} for ${user} from ${address} port ${port()} ssh2`],
      [from + 0.1, `${sshd} pam_unix(sshd:session): session opened for user ${user}`],
      [to, `${sshd} pam_unix(sshd:session): session closed for user ${user}`],
    ];
  };
  const lines: Timed<string>[] = [
    ...every(300, 1).map((time): Timed<string> => [
      time,
      `CRON[${2000 + time}]: (root) CMD (/usr/local/bin/check-links)`,
    ]),
    ...every(1024, 40).map((time): Timed<string> => [
      time,
      `chronyd[611]: Selected source 10.20.0.${random.between(2, 3)}`,
    ]),
    ...every(5, GUESSING, BREAK_IN - 10).map((time, attempt): Timed<string> => [
      time + random.next(),
      `sshd[${2000 + time}]: Failed password for ${GUESSES[Math.floor(attempt / 7)]} from ${INTRUDER} port ${port()} ssh2`,
    ]),
    ...session(at(1, 12), at(1, 19), 'operator', 'publickey', '10.20.1.15'),
    ...session(BREAK_IN, at(2, 38), 'svc-backup', 'password', INTRUDER),
    ...session(RECOVERY - 600, at(3, 40), 'operator', 'publickey', '10.20.1.15'),
    [RECOVERY - 420, 'passwd[9321]: password changed for svc-backup'],
  ];
  return inOrder(lines)
    .map(([time, text]) => `${isoOf(time).replace('Z', '+00:00')} gateway ${text}\n`)
    .join('');
}
