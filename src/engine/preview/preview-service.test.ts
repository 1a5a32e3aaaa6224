import { expect, test } from 'vitest';
import { engineWith } from '../../testing/test-engine';

const LOG = '13.03.2026 10:06:55 WARNING ch7 running dry\n  detail\nsoon I ch2 primed\n';

test('shows what a pattern reads in each line', async () => {
  const engine = await engineWith({ 'pump.log': Buffer.from(`\uFEFF${LOG}`, 'utf16le') });
  const pattern = String.raw`^(?<time>.+) (?<level>[A-Z]+) ch(?<channel>\d) (?<message>.*)`;
  const { lines, error } = await engine.preview.pattern(pattern, 1);
  expect(error).toBeUndefined();
  expect(Object.fromEntries(lines[0].values ?? [])).toEqual({
    time: '2026-03-13 10:06:55',
    severity: 'warn',
    channel: '7',
    message: 'running dry',
  });
  expect(lines[1]).toEqual({ text: '  detail' });
  expect(lines[2].hasUnreadTime).toBe(true);
});

test('names a pattern’s mistake, and still shows the lines', async () => {
  const { lines, error } = await (await engineWith({ 'pump.log': LOG })).preview.pattern('(?<time>', 1);
  expect(error).toContain('not a valid regular expression');
  expect(lines).toHaveLength(3);
});

test('knows the fingerprints that a file had when it was shorter', async () => {
  const lines = (count: number, word = 'line') =>
    Array.from({ length: count }, (_, at) => `${word} ${at}\n`).join('');
  const engine = await engineWith({
    now: lines(30_000),
    small: lines(5),
    large: lines(20_000),
    other: lines(5, 'item'),
  });
  const [, small, large, other] = engine.state().files.map(({ fingerprint }) => fingerprint);
  expect(await engine.preview.earlierFingerprints(1, [small, other, large])).toEqual([small, large]);
});
