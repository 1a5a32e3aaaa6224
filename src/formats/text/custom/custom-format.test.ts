import { expect, test } from 'vitest';
import { expectSurvivesMutation } from '../../../testing/mutation';
import { expectSoundFormat, readFile } from '../../../testing/read-file';
import { asSamples } from '../../../testing/as-samples';
import { customFormatError } from './pattern';

const radio = {
  name: 'Radio',
  pattern: String.raw`^(?P<time>\w+ +\d+ \S+) (?<host>\S+) (?<source>\w+): (?<level>\w+) ch(?<channel>\d+) (?<message>.*)`,
};
const broken = { name: 'Broken', pattern: '(?<time>' };
const LOG = `Mar  1 10:06:55 mast radio: warning ch4 signal is weak
  since noon
Mar  1 10:06:56 mast radio: Odd ch5 größer
Mar  1 10:06:57 mast restarted
`;

test('a pattern that fits wins over a built-in layout, whatever other patterns there are', async () => {
  const file = await expectSoundFormat(LOG, { customFormats: [broken, radio] });
  expect(file.summary.format).toMatch(/^custom/);
  const common = { host: 'mast', source: 'radio' };
  expect(asSamples(file)).toEqual([
    {
      time: '--03-01T10:06:55',
      severity: 'warn',
      ...common,
      message: 'signal is weak\n  since noon',
      fields: { channel: '4' },
    },
    { time: '--03-01T10:06:56', severity: 'Odd', ...common, message: 'größer', fields: { channel: '5' } },
    { time: '--03-01T10:06:57', message: 'mast restarted' },
  ]);
});

test('a pattern that does not fit leaves the file to others, unless it is chosen', async () => {
  const text = 'Mar  1 10:06:55 gate sshd[1]: hello\n';
  expect((await readFile(text, { customFormats: [radio, broken] })).summary.format).toBe('syslog');
  const { summary, records } = await readFile(text, { customFormats: [radio], format: 'custom:Radio' });
  expect(records).toHaveLength(1);
  expect(summary.problems[0].message).toBe('The pattern of “Radio” fits none of the first lines.');
});

test('joins a date and a time, and keeps a time that it cannot read', async () => {
  const pattern = String.raw`^(?<time>\S+) (?<message>\w+) on (?<date>\S+)$`;
  const file = await readFile('10:06:55 up on 21.03.2026\nnoon down on Monday', {
    customFormats: [{ name: 'a', pattern }],
  });
  expect(asSamples(file)).toMatchObject([
    { time: '2026-03-21T10:06:55', message: 'up' },
    { message: 'down', fields: { date: 'Monday', time: 'noon' } },
  ]);
  expect(file.summary.problems[0].message).toContain('“Monday noon” is not a time');
});

test('a line longer than the pattern sees keeps its whole message', async () => {
  const message = 'é'.repeat(20_000);
  const { records } = await readFile(`Mar  1 10:06:55 mast radio: info ch44 ${message}`, {
    customFormats: [radio],
  });
  expect(records[0].message).toBe(message);
});

test.each([
  [
    'custom:Broken',
    'The custom format “Broken” cannot be used. The pattern is not a valid regular expression',
  ],
  ['custom:Gone', 'There is no custom format “Gone”.'],
])('%s is refused with the cause', async (format, message) => {
  const { summary } = await readFile(LOG, { customFormats: [broken], format });
  expect(summary.status).toBe('failed');
  expect(summary.problems[0].message).toContain(message);
});

test('customFormatError names the fault', () => {
  expect(customFormatError(radio.pattern)).toBeUndefined();
  expect(customFormatError(' ')).toBe('The pattern is empty.');
  expect(customFormatError('(?<a>x')).toBe(
    'The pattern is not a valid regular expression: unterminated group.',
  );
  expect(customFormatError('(\\d+) .*')).toContain('no named group');
});

test('survives damage', () =>
  expectSurvivesMutation(LOG.repeat(3), { customFormats: [radio], format: 'custom:Radio', runs: 20 }));
