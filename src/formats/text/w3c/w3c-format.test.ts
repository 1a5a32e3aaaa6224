import { expect, test } from 'vitest';
import { expectSurvivesMutation } from '../../../testing/mutation';
import { expectSoundFormat, readFile } from '../../../testing/read-file';
import { asSamples } from '../../../testing/as-samples';

const LOG = `#Software: Example Server 1.0
#Date: 2026-03-01 10:00:00
#Fields: date time s-ip c-ip cs-uri-stem cs-uri-query sc-status
2026-03-01 10:06:55 10.0.0.1 10.0.0.7 /a - 500
#Fields: date-local time-local cs(User-Agent) sc-status
2026-03-01 10:06:56.263 "probe ""2"" beta" 200
#Date: 2026-03-02 00:00:00
#Fields: time cs-method
10:06:57 GET
`;

test('follows the fields as they change', async () => {
  const file = await expectSoundFormat(LOG);
  expect(file.summary).toMatchObject({ format: 'w3c', problems: [] });
  expect(file.summary.facts).toContainEqual({ name: 'Software', value: 'Example Server 1.0' });
  expect(asSamples(file)).toEqual([
    {
      time: '2026-03-01T10:06:55Z',
      host: '10.0.0.1',
      source: '10.0.0.7',
      message: '10.0.0.1 10.0.0.7 /a - 500',
      fields: { 's-ip': '10.0.0.1', 'c-ip': '10.0.0.7', 'cs-uri-stem': '/a', 'sc-status': '500' },
    },
    {
      time: '2026-03-01T10:06:56.263',
      message: '"probe ""2"" beta" 200',
      fields: { 'cs(User-Agent)': 'probe "2" beta', 'sc-status': '200' },
    },
    { time: '2026-03-02T10:06:57Z', message: 'GET', fields: { 'cs-method': 'GET' } },
  ]);
});

test.each([
  ['#Fields: date time note\n2026-03-01\t10:06:55\ta b', '2026-03-01T10:06:55Z'],
  ['#Fields: date-time,note\n2026-03-01T10:06:55Z,a b', '2026-03-01T10:06:55Z'],
  ['#separator \\x09\n#fields\tts\tnote\n1772359615.5\ta b', '2026-03-01T10:06:55.5Z'],
  ['#Time Format: Local\n#Fields: date time note\n2026-03-01 10:06:55 "a b"', '2026-03-01T10:06:55'],
])('reads the dialect %j', async (text, time) => {
  const file = await readFile(text);
  expect(file.summary.format).toBe('w3c');
  expect(asSamples(file)).toMatchObject([{ time, fields: { note: 'a b' } }]);
});

test('keeps and reports a line that is no entry', async () => {
  const { summary, records } = await readFile(`${LOG}cut off\n`);
  expect(records[3].message).toBe('cut off');
  expect(summary.problems).toMatchObject([{ kind: 'unparsed', line: 10 }]);
});

test('opens a file without directives', async () => {
  const { records } = await readFile('2026-03-01 10:06:55 GET /a\n', { format: 'w3c' });
  expect(records).toMatchObject([{ message: 'GET /a' }]);
});

test('survives damage', () => expectSurvivesMutation(LOG.repeat(3), { format: 'w3c' }));
