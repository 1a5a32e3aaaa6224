import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect } from '@playwright/test';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { traceSample } from '../src/samples/traces/sample';
import { test } from './support/command';

const FIRST = `2006-12-05T13:32:44,501123+0200; ERROR; wp1; P2624; [Link.open]; link down;
2006-12-05T13:32:46,000000+0200; INFO ; wp1; P2624; [Link.open]; link up;
`;
const SECOND = '05.12.2006 12:32:45,250; WARN ; P0017; [Radio]; weak signal\n';
const PICTURE = Uint8Array.from({ length: 4000 }, (_, at) => (at * at) % 251);

test('export merges files by time, in the documented shape', async ({ logloom }) => {
  logloom.put({ 'logs/app.log': FIRST, 'old.log': SECOND });
  const { code, out, err, json } = await logloom.run([
    'export',
    'logs/app.log',
    'old.log',
    '--zone',
    'Europe/Vienna',
  ]);
  expect({ code, err }).toEqual({ code: 0, err: '' });
  expect(out.split('\n')[0]).toBe(
    '{"file":"app.log","time":"2006-12-05T11:32:44.501123Z","severity":"error","host":"wp1","source":"Link.open",' +
      '"context":"P2624","message":"link down","fields":{}}',
  );
  expect(json().map(({ time }) => time.slice(11))).toEqual([
    '11:32:44.501123Z',
    '11:32:45.250Z',
    '11:32:46.000000Z',
  ]);
});

test('a filter may start with a dash, and a mistake is pointed at', async ({ logloom }) => {
  const kept = await logloom.run(['export', '-', '--filter', '-down'], FIRST);
  expect(kept.json()).toMatchObject([{ file: 'stdin', message: 'link up' }]);
  const wrong = await logloom.run(['export', '-', '--filter', 'link (down'], FIRST);
  expect(wrong).toMatchObject({ code: 2, out: '' });
  expect(wrong.err).toContain('\n  link (down\n       ^\n');
});

test('a wrong call exits with 2', async ({ logloom }) => {
  logloom.put({ 'app.log': FIRST });
  const calls = [
    'exprot app.log',
    'export',
    'export app.log --format doc',
    'export app.log --zone Mars',
    'info app.log --frob',
    'bins app.log --bins 0',
  ];
  for (const { code, out, err } of await Promise.all(calls.map((call) => logloom.run(call.split(' '))))) {
    expect({ code, out }).toEqual({ code: 2, out: '' });
    expect(err).toContain('--help');
  }
});

test('an unreadable file exits with 1 and costs only itself', async ({ logloom }) => {
  logloom.put({ 'app.log': FIRST, 'picture.bin': PICTURE });
  const { code, err, json } = await logloom.run(['export', 'gone\x1b[2J.log', 'picture.bin', 'app.log']);
  expect(code).toBe(1);
  expect(json()).toHaveLength(2);
  expect(err).toContain('gone\\x1b[2J.log: No such file');
  expect(err).toContain('picture.bin: ');
});

test('info lists what a bundle holds, and its problems', async ({ logloom }) => {
  const members = {
    'app.log.gz': gzipSync(strToU8(FIRST)),
    'empty.log': strToU8(''),
    'picture.bin': PICTURE,
  };
  logloom.put({ 'case/bundle.zip': zipSync(members) });
  const { code, err, json } = await logloom.run(['info', 'case']);
  expect(code).toBe(0);
  expect(json()).toMatchObject([
    { file: 'case/bundle.zip/app.log.gz', format: 'semicolon', records: 2, problems: [] },
    { file: 'case/bundle.zip/empty.log', records: 0, problems: [{ kind: 'empty' }] },
    { file: 'case/bundle.zip/picture.bin', format: null, problems: [{ kind: 'unreadable' }] },
  ]);
  expect(err).toContain('empty.log: The file is empty.');
  expect(readdirSync(logloom.path('temporary'))).toEqual([]);
});

test('flags overrule what is detected', async ({ logloom }) => {
  const table = Buffer.from('when,a,b\n03/04/2026 10:00:00,\xe4,x\n', 'latin1');
  const flags = '--encoding windows-1251 --date-order dmy --map message=a --map host=b --offset -1h29m59.75s';
  expect((await logloom.run(['export', '-', ...flags.split(' ')], table)).json()).toMatchObject([
    { time: '2026-04-03T08:30:00.250Z', message: 'д', host: 'x' },
  ]);
  const pattern = String.raw`^(?<time>\w+ \d+ \S+) ch(?<channel>\d+) (?<message>.*)`;
  const own = await logloom.run(
    ['export', '-', '--pattern', pattern, '--year', '1999'],
    'Mar 1 10:00:00 ch7 on air\n',
  );
  expect(own.json()).toMatchObject([
    { time: '1999-03-01T10:00:00Z', message: 'on air', fields: { channel: '7' } },
  ]);
});

test('a trace gives bins, and lines up with a log once it has a start', async ({ logloom }) => {
  logloom.put({ 'run.slog': traceSample(), 'app.log': FIRST });
  const [{ start, end, bins }] = (await logloom.run(['bins', 'run.slog', '--bins', '20'])).json();
  expect(end).toBeGreaterThan(start);
  expect(new Set(Object.values<number[]>(bins).map(({ length }) => length))).toEqual(new Set([20]));
  const records = (
    await logloom.run(['export', 'run.slog', 'app.log', '--trace-start', '2006-12-05T11:32:45Z'])
  ).json();
  expect(records[0]).toMatchObject({ time: '2006-12-05T11:32:44.501123Z' });
  expect(records[1]).toMatchObject({
    file: 'run.slog',
    start,
    time: expect.stringMatching(/^2006-12-05T11:32:45/),
  });
});

test('workers export a large archive whole, and a closed pipe ends quietly', async ({ logloom }) => {
  const lines = Array.from(
    { length: 20_000 },
    (_, at) => `2006-12-05T13:32:44,501123+0200; INFO ; wp1; P2624; [Link]; ${at} ${'x'.repeat(900)};\n`,
  ).join('');
  logloom.put({ 'large.gz': gzipSync(strToU8(lines), { level: 1 }) });
  const whole = await logloom.run(['export', 'large.gz', '--format', 'text']);
  expect(whole.out === lines).toBe(true);

  const child = logloom.start('export', 'large.gz');
  const [said, exit] = [text(child.stderr), once(child, 'exit')];
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect([(await exit)[0], await said]).toEqual([0, '']);
});
