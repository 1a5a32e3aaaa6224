import { expect, test } from 'vitest';
import { expectSurvivesMutation } from '../../../testing/mutation';
import { expectSoundFormat } from '../../../testing/read-file';

const LINES = [
  'Build log',
  '[WARN] old plugin',
  '  indented',
  'Error handling is off',
  'error: no target',
  'Done at 2026-03-01 10:06:55',
];

test('text without times opens as a record a line, with the levels that are evident', async () => {
  const { summary, records } = await expectSoundFormat(LINES.join('\r\n'));
  expect(summary).toMatchObject({ format: 'plain', problems: [] });
  expect(records.map(({ message }) => message)).toEqual(LINES);
  expect(records.map(({ severity }) => severity)).toEqual([
    undefined,
    'warn',
    undefined,
    undefined,
    'error',
    undefined,
  ]);
  expect(records.map(({ time }) => time)).toEqual(LINES.map(() => undefined));
});

test('a listing of files is no log', async () => {
  const { summary } = await expectSoundFormat(
    `total 8\n${'-rw-r--r-- 1 root root 12 Mar  1 10:06 a.txt\n'.repeat(4)}`,
  );
  expect(summary).toMatchObject({ format: 'plain', records: 5 });
});

test('survives damage', () => expectSurvivesMutation(LINES.join('\n'), { format: 'plain', runs: 20 }));
