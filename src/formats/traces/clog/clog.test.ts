import { describe, expect, it } from 'vitest';
import { expectSurvivesMutation } from '../../../testing/mutation';
import { expectSoundFormat, readFile } from '../../../testing/read-file';

function record(
  time: number,
  type: number,
  length: number,
  words: number[] = [],
  texts: [number, string][] = [],
) {
  const bytes = Buffer.alloc(length * 8);
  bytes.writeDoubleBE(time);
  [type, length, ...words].forEach((word, at) => bytes.writeInt32BE(word, 8 + 4 * at));
  for (const [at, text] of texts) bytes.write(text, at);
  return bytes;
}

const event = (time: number, process: number, number: number, data = 0, text = '') =>
  record(time, 1, 7, [process, 0, number, data], [[40, text]]);

/** Stale records follow the end of each block, as in real files. */
function fixture(blockSize: number) {
  const block = (...records: Buffer[]) =>
    Buffer.concat([...records, event(-9, 0, 1), event(-9, 0, 2)], blockSize);
  const states = Array.from({ length: blockSize > 1024 ? 20 : 6 }, (_, n) =>
    event(n - 1, 0, 1 + (n % 2), n, 'go'),
  );
  const definition = record(
    30,
    6,
    10,
    [0, 0, 1, 1, 2],
    [
      [40, 'red:gray3'],
      [64, 'work  '],
    ],
  );
  return Buffer.concat([
    block(...states, record(20, -1, 3)),
    block(event(21, 1, -102, 0, '7 64'), event(22, 0, -101, 1, '7 64'), definition, record(1e6, -2, 3)),
  ]);
}

describe('CLOG', () => {
  it.each([
    [1024, 3],
    [65_536, 10],
  ])('reads blocks of %i bytes', async (blockSize, states) => {
    const { summary, records } = await expectSoundFormat(fixture(blockSize));
    expect(summary).toMatchObject({ format: 'clog', records: states + 1, problems: [] });
    expect(records[0].trace).toEqual({ kind: 'state', name: 'work', start: -1, end: 0, process: 0 });
    expect(Object.fromEntries(records[0].fields)).toEqual({ data: 0, comment: 'go' });
    expect(records[states].trace).toEqual({
      kind: 'arrow',
      name: 'message',
      start: 22,
      end: 21,
      process: 0,
      toProcess: 1,
    });
    expect(Object.fromEntries(records[states].fields)).toEqual({ tag: 7, bytes: 64 });
  });

  it('keeps the block size of a cut-off file', async () => {
    const { summary } = await readFile(fixture(65_536).subarray(0, 65_536 + 200));
    expect(summary).toMatchObject({ records: 11, problems: [{ kind: 'truncated' }] });
  });

  it('resumes after a damaged record', async () => {
    const { summary } = await readFile(fixture(1024).fill(255, 112, 140));
    expect(summary.records).toBe(3);
    expect(summary.problems).toMatchObject([
      { kind: 'damaged', offset: 112 },
      { kind: 'unpaired', offset: 168 },
    ]);
  });

  it('survives damage', () => expectSurvivesMutation(fixture(1024)));
});
