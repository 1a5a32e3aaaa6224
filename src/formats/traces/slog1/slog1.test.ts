import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Slog1Encoder } from '../../../export/traces/slog1/encoder';
import type { Shape } from '../../../export/traces/slog1/record-store';
import { expectSurvivesMutation } from '../../../testing/mutation';
import { expectSoundFormat, readFile } from '../../../testing/read-file';

const COUNT = 61;
const FRAME = 512;
const place = { node: 2, cpu: 1, thread: 70_000 };

/** Sixty short states in a row, and a long one that passes through every frame. */
function fixture(pieces: number[] = []) {
  const encoder = new Slog1Encoder(FRAME);
  encoder.addThread(place, 9);
  const shape = (label: string, piece = 3) =>
    encoder.legend.define({ label, colour: 'navy blue', piece, argumentNames: ['rank', 'n'] }) as Shape;
  const [work, run] = [shape('work'), shape('run')];
  const calls = [0, 1, 2].map((piece) => shape('call', piece));
  for (let n = 1; n < COUNT; n++) encoder.records.add(work, n, n + 0.5, place, place, [-1, n]);
  encoder.records.add(run, -0.25, 100, place, place, [0, 0]);
  pieces.forEach((piece, n) => encoder.records.add(calls[piece], 10 * n, 10 * n + 1, place, place, [0, 0]));
  const bytes = Buffer.concat([...encoder.encode()]);
  const directory = Number(bytes.readBigUInt64BE(66));
  const frame = (n: number) => Number(bytes.readBigUInt64BE(directory + 20 + 24 * n));
  return { bytes, directory, frame };
}

type Fixture = ReturnType<typeof fixture>;

describe('SLOG1', () => {
  it('gives fields, times and a listing', async () => {
    const { records, originals, summary } = await expectSoundFormat(fixture().bytes);
    expect(summary.problems).toEqual([]);
    expect(records[0].trace).toEqual({
      kind: 'state',
      name: 'work',
      start: 1,
      end: 1.5,
      process: 2,
      cpu: 1,
      thread: 70_000,
    });
    expect(Object.fromEntries(records[0].fields)).toEqual({ rank: 9, rank_2: -1, n: 1 });
    expect(originals[0].text).toMatch(/place +node 2, cpu 1, thread 70000 \(rank 9\)/);
    expect(records).toHaveLength(COUNT);
  });

  it.each<[string, (file: Fixture) => unknown, RegExp, number]>([
    ['no directory offset', ({ bytes }) => bytes.fill(0, 66, 74), /directory is lost/, 0],
    ['a directory offset past the end', ({ bytes }) => bytes.fill(1, 66, 74), /past the end/, 0],
    [
      'a blank directory',
      ({ bytes, directory, frame }) => bytes.fill(0, directory, frame(0)),
      /directory is lost/,
      0,
    ],
    [
      'too few frames listed',
      ({ bytes, directory }) => bytes.writeUInt32BE(2, directory + 16),
      /incomplete/,
      0,
    ],
    [
      'a wrong frame offset',
      ({ bytes, directory }) => bytes.writeUInt32BE(99, directory + 72),
      /out of place/,
      0,
    ],
    [
      'a directory loop',
      ({ bytes, directory }) => bytes.writeUInt32BE(directory, directory + 12),
      /itself/,
      0,
    ],
    ['a wrong frame size', ({ bytes }) => bytes.writeUInt32BE(0, 8), /out of place/, 0],
    ['no statistics', ({ bytes }) => bytes.fill(0, 26, 34), /statistics are missing/, 0],
    ['a profile past the end', ({ bytes }) => bytes.fill(1, 42, 50), /display profile lies past/, 0],
    ['a huge thread count', ({ bytes }) => bytes.fill(255, 78, 82), /thread table is damaged/, 0],
    ['a huge sector', ({ bytes, frame }) => bytes.writeUInt32BE(1e9, frame(2)), /claims more bytes/, 0],
    [
      'a record of size 0',
      ({ bytes, frame }) => bytes.writeUInt16BE(0, frame(2) + 32),
      /42 bytes that cannot/,
      1,
    ],
    ['a NaN time', ({ bytes, frame }) => bytes.writeDoubleBE(NaN, frame(2) + 39), /impossible time/, 1],
    [
      'an absurd duration',
      ({ bytes, frame }) => bytes.writeDoubleBE(1e200, frame(2) + 47),
      /impossible time/,
      1,
    ],
    ['a blank frame', ({ bytes, frame }) => bytes.fill(0, frame(2), frame(3)), /Frame 2 is blank/, 10],
  ])('reads on despite %s', async (_, damage, message, lost) => {
    const file = fixture();
    damage(file);
    const { records, summary } = await readFile(file.bytes);
    expect(summary.format).toBe('slog1');
    expect(summary.problems.map((problem) => problem.message).join('\n')).toMatch(message);
    expect(records).toHaveLength(COUNT - lost);
  });

  it('gives each record that is left once, wherever the file is cut', async () => {
    const { bytes, frame } = fixture();
    const whole = await readFile(bytes);
    const { offset, length } = whole.engine.workspace.store.columns;
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: frame(1), max: bytes.readUInt32BE(30) }), async (size) => {
        const { records, summary } = await readFile(bytes.subarray(0, size));
        const left = whole.records.filter(
          ({ trace }, row) => trace?.name === 'run' || offset[row] + length[row] <= size,
        );
        const startsOf = (list: typeof records) => list.map(({ trace }) => trace?.start).sort();
        expect(startsOf(records)).toEqual(startsOf(left));
        expect(summary.problems.map(({ kind }) => kind)).toContain('truncated');
      }),
      { numRuns: 40 },
    );
  });

  it('reports pieces that never pair, and keeps them as records', async () => {
    const { records, summary } = await expectSoundFormat(fixture([2, 1, 0, 2, 1, 0]).bytes);
    expect(records).toHaveLength(COUNT + 6);
    expect(summary.problems.map(({ kind, message }) => `${kind}: ${message}`)).toEqual([
      'unpaired: The piece of "call" at 0 s on node 2, thread 70000 has no first piece.',
      'unpaired: The piece of "call" at 40 s on node 2, thread 70000 has no last piece.',
    ]);
  });

  it('refuses another version by name', async () => {
    const { bytes } = fixture();
    bytes[7] = 8;
    const { summary } = await readFile(bytes);
    expect(summary.status).toBe('failed');
    expect(summary.problems[0].message).toMatch(/SLOG version 0\.8/);
  });

  it('survives damage', () => {
    const { bytes } = fixture([1, 2]);
    // The statistics would take most of the damage, being most of the file.
    return expectSurvivesMutation(bytes.subarray(0, bytes.readUInt32BE(30) + 100));
  });
});
