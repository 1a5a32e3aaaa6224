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

it('takes a file that lists the newest record first for sound', async () => {
  const { summary } = await readFile(
    ['30', '10', '10', '04'].map((s) => `2026-01-01T10:00:${s}Z x\n`).join(''),
  );
  expect(summary.problems).toEqual([]);
});

const TIME = '2026-01-01T10:00:00Z';
const TABLE = `time,level,host,message\n${TIME},info,a,one\n${TIME},info,a,two\n`;

it.each([
  ['JSON Lines', `{"time":"${TIME}","msg":"one"}\n{"time":"${TIME}","msg":"two"}\n{"time":"${TIME}","ms`],
  ['CSV in a quote', `${TABLE}${TIME},info,a,"thr`],
  ['CSV between cells', `${TABLE}${TIME},in`],
  [
    'a semicolon log',
    `${'14.03.2021 10:06:55,263; WARN; P0042; [Pump]; one\n'.repeat(2)}14.03.2021 10:06:56,263; WA`,
  ],
])('finds the cut-off end of %s, and keeps what is there', async (_, text) => {
  const { summary } = await readFile(text);
  expect(summary.problems).toMatchObject([{ kind: 'truncated', record: 2 }]);
  expect(summary.records).toBe(3);
});

it('does not take a missing last line end for a cut', async () => {
  expect((await readFile(TABLE.trimEnd())).summary.problems).toEqual([]);
});
