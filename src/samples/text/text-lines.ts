import { Random } from '../random';
import { HOSTS, perSecond, sampleEvents } from './messages';

const PROGRAMS = [
  'sshd',
  'order-service',
  'stock-service',
  'postfix/smtpd',
  'backup-agent',
  'billing-worker',
];
const LOGGERS = ['shop.Orders', 'shop.Stock', 'net.Listener', 'db.Pool', 'db.Writer', 'auth.Sessions'];

/** Endless RFC 3164 lines, without line ends. Each is one record. */
export function* syslogLines(seed: number): Generator<string> {
  const random = new Random(seed);
  const timeOf = perSecond((date) => {
    const [, day, month, , clock] = date.toUTCString().split(' ');
    return `${month} ${day.replace(/^0/, ' ')} ${clock}`;
  });
  for (const { millis, level, message } of sampleEvents(random)) {
    const program = random.between(0, PROGRAMS.length - 1);
    const tag = `${PROGRAMS[program]}[${1200 + 310 * program + random.between(0, 7)}]`;
    yield `${timeOf(millis)} ${random.pick(HOSTS)}.example ${tag}: ${level.toLowerCase()}: ${message}`;
  }
}

/** Endless lines of no declared layout, for the general fallback, without line ends. Each is one record. */
export function* generalLines(seed: number): Generator<string> {
  const random = new Random(seed);
  const timeOf = perSecond((date) => date.toISOString().slice(0, 19).replace('T', ' '));
  for (const { millis, level, message } of sampleEvents(random)) {
    const time = `${timeOf(millis)}.${String(millis % 1000).padStart(3, '0')}`;
    yield `${time} [${level.padEnd(5)}] [worker-${random.between(1, 16)}] ${random.pick(LOGGERS)}: ${message}`;
  }
}
