import { describe, expect, test } from 'vitest';
import { instantOf } from '../model/time';
import { createGroupReader, createRecordTest } from './evaluate';
import { expressionOf, parseFilter } from './parse';

const record = ({ time = undefined, fields = {}, message = '', ...rest }) => ({
  file: 'app.log',
  timeDigits: 3,
  time: time && instantOf(Date.parse(time)),
  message,
  fields: new Map(Object.entries(fields)),
  ...rest,
});

function passes(filter, content, zone = 'UTC') {
  const parsed = parseFilter(filter);
  expect(parsed, filter).not.toHaveProperty('mistake');
  return createRecordTest(parsed.expression, zone)(record(content));
}

const RECORDS = {
  a: {
    time: '2026-03-01T09:59:59.999Z',
    severity: 'info',
    host: 'wp1',
    source: 'Link.open',
    message: 'Link down after Timeout',
    fields: { user: 'bob', bytes: '1000', duration: '5ms' },
  },
  b: {
    time: '2026-03-01T10:00:00Z',
    severity: 'warn',
    host: 'WP2',
    source: 'S/net',
    message: 'time out\n  at down link',
    fields: { User: 'svc-backup', bytes: '1001', duration: '0.0051', tags: ['x', 'y'] },
  },
  c: {
    time: '2026-03-02T22:00:00Z',
    severity: 'fatal',
    host: 'wp10',
    eventId: 4624,
    recordId: 7,
    channel: 'Security',
    message: 'logged on',
    fields: { Reason: 'timeout', bytes: '999', LogonId: '0x3e7', source: 'inner', 'User Agent': 'a b' },
  },
  d: { severity: 'odd', eventId: 4625, message: 'code 404', fields: { bytes: 'many', durationMs: 7 } },
  e: {
    trace: { kind: 'state', name: 'MPI_Send', start: 1, end: 1.006, process: 3, thread: 0 },
    fields: { rank: 3 },
  },
  f: { trace: { kind: 'arrow', name: 'message', start: 2, end: 2.001, process: 0, toProcess: 3 } },
};

const matching = (filter, zone?) =>
  Object.keys(RECORDS)
    .filter((key) => passes(filter, RECORDS[key], zone))
    .join('');

function expectMatches(cases: Record<string, string>) {
  test.each(Object.entries(cases))('%s', (filter, expected) => expect(matching(filter)).toBe(expected));
}

describe('text', () =>
  expectMatches({
    '': 'abcdef',
    '  ': 'abcdef',
    timeout: 'ac',
    '"link down"': 'a',
    'link down': 'ab',
    '/time ?out/': 'abc',
    '/out.*down/': 'b',
    '/^code \\d+$/': 'd',
    wp1: 'ac',
    security: 'c',
    mpi_send: 'e',
    Reason: '',
    '"and"': '',
  }));

describe('equal, contains and present', () =>
  expectMatches({
    'host=wp1': 'a',
    'HOST=Wp2': 'b',
    'host = wp1': 'a',
    'host==wp1': 'a',
    'eventId=4624,4625': 'cd',
    'eventid=4624, 4625': 'cd',
    'host!=wp1': 'bc',
    'host!=wp1,wp2': 'c',
    'source:link': 'a',
    'source:/^S\\//': 'b',
    'host=/^wp\\d$/': 'ab',
    'user=*': 'ab',
    'user="*"': '',
    'user!=bob': 'b',
    'not user=bob': 'bcdef',
    'not user=*': 'cdef',
    'tags=y': 'b',
    'tags!=y': '',
    'severity=WARNING': 'b',
    'severity=odd': 'd',
    'file=APP.log': 'abcdef',
    'message:"logged on"': 'c',
    'channel=security recordId=7': 'c',
    'LogonId=0x3E7': 'c',
    'LogonId=999': 'c',
    'LogonId="999"': '',
    'fields.source=inner': 'c',
    '"user agent"="A B"': 'c',
    'constructor=*': '',
    '__proto__!=x': '',
  }));

describe('order', () =>
  expectMatches({
    'severity>=warn': 'bc',
    'severity>= warn bytes > 999': 'b',
    'severity>warn': 'c',
    'severity<warn': 'a',
    'bytes>1000': 'b',
    'bytes<=1000': 'ac',
    'bytes>-1.5 bytes>0x1f bytes<2e6': 'abc',
    'eventId>4624': 'd',
    'duration>5ms': 'be',
    'duration>=5ms': 'abe',
    'duration<1.5ms': 'f',
    'duration=1000us': 'f',
    'duration<1m30s': 'abef',
    'durationMs>5ms durationMs<1s': 'd',
  }));

describe('traces', () =>
  expectMatches({
    'kind=state': 'e',
    'name:send': 'e',
    'process=0': 'f',
    'process!=0': 'e',
    'thread=0 rank=3': 'e',
    'toProcess=3': 'f',
    'start>=1.5': 'f',
    'end<2s': 'e',
    'message=*': 'abcd',
  }));

describe('time', () => {
  expectMatches({
    'time>=2026-03-01T10:00Z': 'bc',
    'time>2026-03-01T10:00Z': 'c',
    'time<2026-03-01T11:00+01:00': 'a',
    'time>=2026-03-01 10:00 host:wp': 'bc',
    'time=2026-03-01': 'ab',
    'time=2026-03-01T09:59': 'a',
    'time!=2026-03-01': 'c',
    'time=*': 'abc',
    'clock>=22:00': 'c',
    'time<2026-03-02': 'ab',
    'clock=09:59': 'a',
    'clock<10:00': 'a',
    'clock=22:00-10:00': 'ac',
    'weekday=sat,sun': 'ab',
    'weekday=Monday-fri': 'c',
    'weekday!=sun': 'c',
    'not weekday=sun': 'cdef',
  });

  test('is meant in the zone shown, unless it names its own', () => {
    expect(matching('time>=2026-03-01T19:00', 'Asia/Tokyo')).toBe('bc');
    expect(matching('time>=2026-03-01T10:00Z', 'Asia/Tokyo')).toBe('bc');
    expect(matching('clock=07:00 weekday=tue', 'Asia/Tokyo')).toBe('c');
  });
});

describe('logic', () =>
  expectMatches({
    'timeout and down': 'a',
    'timeout OR code': 'acd',
    '-timeout': 'bdef',
    '-404': 'abcef',
    '-"link down" -/^time/ -kind=*': 'd',
    'not not timeout': 'ac',
    'code or timeout down': 'ad',
    '(code or timeout) down': 'a',
    'not timeout down': 'b',
    'not (timeout down)': 'bcdef',
    '-(host=wp1 or host=wp2)user=*': '',
    'not(user=*)or(bytes>1000)': 'bcdef',
  }));

test.each([
  ['took', '00:01:30'],
  ['took', '1.5 min'],
  ['status', 90],
  ['elapsed_us', '90000000'],
])('%s of %s is a minute and a half', (name, value) => {
  expect(passes(`${name}=1m30s`, { fields: { [name]: value } })).toBe(true);
});

test.each([
  ['STRASSE', 'Straße'],
  ['οδος', 'ΟΔΟΣ'],
  ['ошибка', 'ОШИБКА'],
  ['istanbul', 'İSTANBUL'],
  ['/^échec$/', 'ÉCHEC'],
])('%s ignores case beyond ASCII', (filter, text) => {
  expect(passes(filter, { message: text })).toBe(true);
  expect(passes(`größe=${filter}`, { fields: { GRÖSSE: text } })).toBe(true);
});

test.each([
  'C:\\Windows\\System32\\cmd.exe',
  '\\\\server\\share',
  'CORP\\svc-backup',
  '/var/log/syslog',
  '/api/v1/',
  'https://example.org/a?b=c&d',
  '10.0.0.1:8080',
  'fe80::1',
  '2001:db8::1',
  'de:ad:be:ef:00:01',
  '10:06:55.263',
  '2026-03-01T10:00',
  'std::vector<int>',
  'main()',
  'Link.open(Link.java:42)',
  'sshd[123]:',
  'error:',
  'root@example.org',
  '{54849625-5478}',
  '--force',
  '->',
  "can't",
  'android',
  'notice',
])('%s, typed bare, is text', (text) => {
  expect(passes(text, { message: `at ${text} now` })).toBe(true);
  expect(passes(`(${text})`, { message: text.slice(0, -1) })).toBe(false);
});

test.each([
  ['path=C:\\temp\\new', 'C:\\temp\\new'],
  ['path="C:\\Program Files\\"', 'C:\\Program Files\\'],
  ['path=/var/log/', '/var/log/'],
  ['path=/tmp/', '/tmp/'],
  ['path=http://example.org/?a=b', 'http://example.org/?a=b'],
  ['path="said \\"no\\", twice"', 'said "no", twice'],
  ['path="a\\u{a}b"', 'a\nb'],
  ['path=""', ''],
])('%s is that very value', (filter, path) => {
  expect(passes(filter, { fields: { path } })).toBe(true);
  expect(passes(filter, { fields: { path: `${path}x` } })).toBe(false);
});

test.each([
  ['a "link', '"link', /never closed/],
  ['a (b c', '(', /never closed/],
  ['a) b', ')', /closes nothing/],
  ['a ()', '(', /empty/],
  ['a or', 'or', /must follow/],
  ['and a', 'and', /must come before/],
  ['a not', 'not', /must follow/],
  ['a host=', 'host=', /value is missing/],
  ['host=(a or b)', 'host=', /host=a,b/],
  ['a /(b/', '/(b/', /regular expression is not valid/],
  ['severity>=loud', 'loud', /Expected a severity/],
  ['bytes>many', 'many', /number or a length/],
  ['time>2026-02-30', '2026-02-30', /date and time/],
  ['time>10:00', '10:00', /clock>10:00/],
  ['clock>25:00', '25:00', /time of day/],
  ['weekday=someday', 'someday', /a day/],
  ['user!=*', 'user!=*', /not user=\*/],
])('%s is a mistake at %s', (filter, place, message) => {
  const { mistake } = parseFilter(filter);
  expect(filter.slice(mistake.start, mistake.end)).toBe(place);
  expect(mistake.message).toMatch(message);
});

test.each([
  ['(', ')'],
  ['not ', ''],
  ['-(', ')'],
])('%s nests 200 deep and no deeper', (open, close) => {
  const nested = (depth) => `${open.repeat(depth)}timeout${close.repeat(depth)}`;
  expect(matching(nested(200))).toBe('ac');
  for (const depth of [201, 100_000]) expect(parseFilter(nested(depth)).mistake.message).toMatch(/200 deep/);
});

test('named groups capture from the values that their expressions search', () => {
  const read = createGroupReader(expressionOf('/after (?<cause>\\w+)/ host:/wp(?P<number>\\d)/'));
  expect(Object.fromEntries(read(record(RECORDS.a)))).toEqual({ cause: 'Timeout', number: '1' });
});
