import { expect, it } from 'vitest';
import { readFile } from '../testing/read-file';
import { sequenceProblems } from './health';

const check = (numbers, hosts = numbers.map(() => 1)) =>
  sequenceProblems(Float64Array.from(numbers), Uint16Array.from(hosts)).map(
    ({ kind, record }) => `${kind}@${record}`,
  );

it('finds gaps and repeats in any order, and passes over records without a number', () => {
  expect(check([3, 1, 2, NaN, 4])).toEqual([]);
  expect(check([1, 2, 5, 5, 7])).toEqual(['gap@2', 'repeat@3', 'gap@4']);
});

it('counts each computer of a collected log by itself, but not a renamed one', () => {
  expect(check([1, 1, 2, 2, 4], [1, 2, 1, 2, 1])).toEqual(['gap@4']);
  expect(check([1, 2, 9, 10], [1, 1, 2, 2])).toEqual(['gap@2']);
});

it('places the largest step back in time', async () => {
  const { summary } = await readFile(
    ['05', '04', '30', '10'].map((s) => `2026-01-01T10:00:${s}Z x\n`).join(''),
  );
  expect(summary.problems).toMatchObject([
    { kind: 'backwards', record: 3, count: 2, message: expect.stringMatching(/by 20 s/) },
  ]);
});
