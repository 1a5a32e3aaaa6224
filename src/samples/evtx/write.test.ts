import { expect, test } from 'vitest';
import { readFile } from '../../testing/read-file';
import { evtxBenchChunks } from './bench';
import { windowsSample } from './sample';
import { writeEvtx } from './write';

test('the sample is a clean log with logons, failures, processes and services', async () => {
  const { summary, records } = await readFile(windowsSample());
  expect(summary.problems).toEqual([]);
  expect(records.length).toBeGreaterThan(300);
  expect(records.map(({ eventId }) => eventId)).toEqual(
    expect.arrayContaining([4624, 4625, 4634, 4688, 4689, 7036]),
  );
  expect(records.filter(({ message }) => message.includes('(unknown)'))).toEqual([]);
});

test('the benchmark input is clean, and has as many records as it says', async () => {
  const generator = evtxBenchChunks(500_000, 1);
  const parts = [];
  let step = generator.next();
  for (; !step.done; step = generator.next()) parts.push(step.value);
  const { summary } = await readFile(Buffer.concat(parts));
  expect(summary).toMatchObject({ format: 'evtx', records: step.value, problems: [] });
});

test('an event too large for a chunk is refused', () => {
  const event = {
    provider: 'Test',
    id: 1,
    time: 0,
    computer: 'pc',
    channel: 'App',
    data: ['x'.repeat(40_000)],
  };
  expect(() => writeEvtx([event])).toThrow('too large');
});
