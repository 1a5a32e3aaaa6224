import { expect, it } from 'vitest';
import type { TraceEntry } from '../../model/trace';
import { readFile } from '../../testing/read-file';
import { slogBenchFile } from './bench-file';
import { traceSample } from './sample';

it('the sample has properly nested states, and one rank that keeps the others waiting', async () => {
  const { summary, records } = await readFile(traceSample());
  expect(summary).toMatchObject({ format: 'slog1', problems: [] });
  const states = records.map(({ trace }) => trace as TraceEntry).filter(({ kind }) => kind === 'state');
  const waits = Array.from({ length: 8 }, (_, rank) => {
    const own = states.filter(({ process }) => process === rank);
    expect(own.filter((a) => own.some((b) => a.start < b.start && b.start < a.end && a.end < b.end))).toEqual(
      [],
    );
    return own
      .filter(({ name }) => name.startsWith('MPI_'))
      .reduce((sum, { start, end }) => sum + end - start, 0);
  });
  expect(Math.min(...waits.toSpliced(5, 1))).toBeGreaterThan(2 * waits[5]);
});

it.each([
  [5003, 100],
  [7, 1000],
  [50, 1],
])('a benchmark file has exactly %i records on %i ranks', async (count, ranks) => {
  const file = slogBenchFile(count, ranks, 3);
  const bytes = Buffer.concat([...file]);
  expect((await readFile(bytes)).summary).toMatchObject({ records: file.recordCount, problems: [] });
  expect(file.recordCount).toBe(count);
  expect(Buffer.concat([...file]).equals(bytes)).toBe(true);
});
