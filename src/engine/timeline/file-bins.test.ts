import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasRealFiles, NO_REAL_FILES, realFile } from '../../testing/shared-data';
import { type Content, engineWith } from '../../testing/test-engine';

async function binsOf(content: Content, count?: number) {
  const engine = await engineWith({ file: content });
  return engine.timeline.bins(engine.workspace.files[0].id, count);
}

test('the example of the SLOG paper gives the bins that it stores', async ({ skip }) => {
  skip(!hasRealFiles, NO_REAL_FILES);
  const path = realFile('traces', 'paper-example.slog');
  const { start, end, storedBins } = JSON.parse(readFileSync(`${path}.expected.json`, 'utf8'));
  const close = (value: number) => expect.closeTo(value, 6);
  const bins = Object.entries<number[]>(storedBins).map(([name, values]) => [name, values.map(close)]);
  expect(await binsOf(readFileSync(path), 20)).toEqual({
    start: close(start),
    end: close(end),
    bins: Object.fromEntries(bins),
  });
});

test('a log is counted by severity', async () => {
  const log = [
    '{"time":"2026-03-01T10:00:00Z","level":"info","msg":"a"}',
    '{"time":"2026-03-01T10:00:04Z","level":"error","msg":"b"}',
    '{"time":"2026-03-01T10:00:02Z","msg":"c"}',
  ].join('\n');
  expect(await binsOf(log, 2)).toEqual({
    start: '2026-03-01T10:00:00Z',
    end: '2026-03-01T10:00:04Z',
    bins: { none: [0, 1], info: [1, 0], error: [0, 1] },
  });
  await expect(binsOf(log, 513)).rejects.toThrow('from 1 to 512');
});

test('a file without times has no bins', async () => {
  expect(await binsOf('one\ntwo\n')).toEqual({ start: null, end: null, bins: {} });
});
