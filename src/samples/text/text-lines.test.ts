import { expect, test } from 'vitest';
import { readFile } from '../../testing/read-file';
import { generalLines, syslogLines } from './text-lines';

function take(lines: Iterable<string>, count: number) {
  const taken: string[] = [];
  for (const line of lines) if (taken.push(line) === count) break;
  return taken;
}

test.each([
  ['syslog', syslogLines],
  ['general', generalLines],
])('%s lines are seeded, and each is a record', async (format, generate) => {
  const lines = take(generate(1), 500);
  expect(take(generate(1), 500)).toEqual(lines);
  expect(take(generate(2), 500)).not.toEqual(lines);
  const text = `${lines.join('\n')}\n`;
  expect(Math.abs(text.length / lines.length - 125)).toBeLessThan(8);
  const { summary, records } = await readFile(text);
  expect(summary).toMatchObject({ format, records: 500, problems: [] });
  expect(records.every(({ source, context }) => source && context)).toBe(true);
});
