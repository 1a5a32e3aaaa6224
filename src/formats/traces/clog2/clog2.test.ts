import { describe, expect, it } from 'vitest';
import { expectSurvivesMutation } from '../../../testing/mutation';
import { expectSoundFormat, readFile } from '../../../testing/read-file';

const SIZES: Record<number, number> = { 0: 24, 2: 136, 3: 128, 5: 32, 6: 64, 7: 48, 9: 72 };

function record(
  time: number,
  [communicator, rank]: number[],
  type: number,
  words: number[] = [],
  texts: [number, string][] = [],
) {
  const bytes = Buffer.alloc(SIZES[type]);
  bytes.writeDoubleBE(time);
  [communicator, rank, 0, type, ...words].forEach((word, at) => bytes.writeInt32BE(word, 8 + 4 * at));
  for (const [at, text] of texts) bytes.write(text, at);
  return bytes;
}

function fixture(preamble = 'CLOG-02.44\0is_big_endian=\0TRUE \0block_size=\x001024\0') {
  return Buffer.concat([
    Buffer.concat([Buffer.from(preamble)], 1024),
    record(0, [0, 0], 9, [1, 4, 0, 3]),
    record(1, [4, 0], 6, [10, 0, 111]),
    record(2, [4, 0], 6, [11, 0, 222]),
    record(3, [0, 1], 5, [50]),
    record(4, [0, 1], 5, [50]),
    record(5, [0, 1], 5, [50]),
    record(6, [0, 1], 7, [-101, 0, -1, 5, 8]),
    record(
      7,
      [0, 0],
      2,
      [1, 10, 11],
      [
        [40, 'blue'],
        [64, 'solve'],
        [96, 'cell count = %d'],
      ],
    ),
    record(
      7,
      [0, 0],
      3,
      [50],
      [
        [32, 'red'],
        [56, 'tick'],
      ],
    ),
    record(1e8, [0, 0], 0),
  ]);
}

describe('CLOG2', () => {
  it('puts a state on its world rank, with the cargo of its end', async () => {
    const { summary, records, originals } = await expectSoundFormat(fixture());
    expect(summary).toMatchObject({ format: 'clog2', records: 4, problems: [] });
    expect(records[0].trace).toEqual({ kind: 'state', name: 'solve', start: 1, end: 2, process: 3 });
    expect([...records[0].fields]).toEqual([['cell_count', 222]]);
    expect(originals[0].text).toContain('cell count = 222');
    expect(records[1].trace).toEqual({ kind: 'event', name: 'tick', start: 3, end: 3, process: 1 });
  });

  it('does not take zeros for the end of the log', async () => {
    const { summary } = await readFile(fixture().fill(0, 1224, 1256));
    expect(summary).toMatchObject({ records: 3, problems: [{ kind: 'damaged', offset: 1224 }] });
  });

  it('reports events whose definition is cut off', async () => {
    const { summary } = await readFile(fixture().subarray(0, -30));
    expect(summary).toMatchObject({ records: 1, problems: [{ kind: 'truncated' }, { kind: 'unparsed' }] });
    expect(summary.problems[1].message).toMatch(/number 50 .* 3 events/);
  });

  it.each([
    ['CLOG-02.30\0', /version 02\.30/],
    ['CLOG-02.44\0is_finalzed=\0FALSE\0', /temporary/],
  ])('refuses %j by name', async (preamble, message) => {
    const { summary } = await readFile(fixture(preamble));
    expect(summary.status).toBe('failed');
    expect(summary.problems[0].message).toMatch(message);
  });

  it('survives damage', () => expectSurvivesMutation(fixture()));
});
