import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readFileSync } from 'node:fs';
import { traceSample } from '../../../samples/traces/sample';
import { hasRealFiles, NO_REAL_FILES, realFile } from '../../../testing/shared-data';
import { Slog1Encoder } from './encoder';
import type { Shape } from './record-store';

/** Reads a file as strictly as Argonne's readers do, without our reader. Returns how many records it has. */
function expectWellFormed(file: Buffer): number {
  const offset = (at: number) => Number(file.readBigUInt64BE(at));
  const [statistics, , profile, threads, definitions, directory] = [26, 34, 42, 50, 58, 66].map(offset);
  const table = <T>(start: number, size: number, read: (at: number) => T) =>
    Array.from({ length: file.readUInt32BE(start) }, (_, n) => read(start + 4 + size * n));
  const places = table(threads, 18, (at) => file.toString('hex', at, at + 6));
  const argumentCounts = new Map(
    table(definitions, 7, (at) => [file.readUIntBE(at, 3), file.readUInt16BE(at + 5)]),
  );
  const entries = file
    .toString('latin1', profile + 4, definitions)
    .split('\n')
    .slice(0, file.readUInt32BE(profile));
  const keys = entries
    .map((line) => line.split('\t').map((field) => parseInt(field)))
    .map(([type, piece]) => type * 256 + piece);
  expect(keys.toSorted()).toEqual([...argumentCounts.keys()].sort());

  const faults: string[] = [];
  const check = (holds: boolean, rule: string) => holds || faults.push(rule);
  const readRecord = (at: number) => {
    const [size, isArrow, key] = [file.readUInt16BE(at), file[at + 3] === 192, file.readUIntBE(at + 4, 3)];
    check(size === (isArrow ? 41 : 34) + 4 * Number(argumentCounts.get(key)), 'size as defined');
    check(
      places.includes(file.toString('hex', at + 23, at + 25) + file.toString('hex', at + 26, at + 30)),
      'thread listed',
    );
    const start = file.readDoubleBE(at + 7);
    return {
      type: key >> 8,
      size,
      start,
      end: start + file.readDoubleBE(at + 15),
      hex: file.toString('hex', at, at + size),
    };
  };
  type Stored = ReturnType<typeof readRecord>;
  const identify = (...sectors: Stored[][]) =>
    sectors
      .flat()
      .map(({ hex }) => hex)
      .sort();

  const frameSize = file.readUInt32BE(8);
  const frameCount = file.readUInt32BE(directory + 16);
  const firstFrame = directory + 20 + 24 * file.readUInt32BE(16);
  const records: Stored[] = [];
  let carried: string[] = [];
  for (let n = 0, slot = directory + 20; n < frameCount; n++, slot += 24) {
    const [frame, from, to] = [offset(slot), file.readDoubleBE(slot + 8), file.readDoubleBE(slot + 16)];
    check(
      frame === firstFrame + n * frameSize && (n === 0 || from === file.readDoubleBE(slot - 8)),
      'frames adjoin',
    );
    let at = frame + 32;
    const [current, incoming, passing, outgoing] = [0, 8, 16, 24].map((field) => {
      const end = at + file.readUInt32BE(frame + field);
      const sector: Stored[] = [];
      for (; at < end; at += sector[sector.length - 1].size) sector.push(readRecord(at));
      check(at === end && sector.length === file.readUInt32BE(frame + field + 4), 'sector header');
      return sector;
    });
    check(at <= frame + frameSize, 'frame size');
    check(
      [...current, ...outgoing].every(({ start }) => start >= from && start <= to),
      'starts here',
    );
    check(
      [...incoming, ...passing].every(({ start }) => start <= from),
      'starts earlier',
    );
    check(
      [...current, ...incoming].every(({ end }) => end >= from && end <= to),
      'ends here',
    );
    check(
      [...passing, ...outgoing].every(({ end }) => end >= to),
      'ends later',
    );
    check(
      current.every(({ end }, k) => k === 0 || end >= current[k - 1].end),
      'end-time order',
    );
    expect(identify(incoming, passing)).toEqual(carried);
    carried = identify(passing, outgoing);
    records.push(...current, ...incoming);
  }
  expect([...carried, ...faults]).toEqual([]);
  expect(statistics).toBe(firstFrame + frameCount * frameSize);
  if (records.length === 0) return 0;

  const [sets, bins] = [file.readUInt32BE(statistics), file.readUInt32BE(statistics + 4)];
  const start = file.readDoubleBE(statistics + 8);
  const width = (file.readDoubleBE(statistics + 16) - start) / bins;
  expect(sets).toBe(keys.filter((key) => key % 256 === 3).length);
  expect(file.length).toBe(statistics + 24 + sets * (45 + 8 * bins));
  for (let set = statistics + 24; set < file.length; set += 45 + 8 * bins) {
    const own = records.filter(({ type }) => type === file.readUInt16BE(set + 2));
    for (let bin = 0, from = start; bin < bins; from = start + ++bin * width) {
      const covered = own.reduce(
        (sum, r) => sum + Math.max(0, Math.min(r.end, from + width) - Math.max(r.start, from)),
        0,
      );
      check(Math.abs(file.readDoubleBE(set + 45 + 8 * bin) * width - covered) < 1e-9, 'bins');
    }
  }
  expect(faults).toEqual([]);
  return records.length;
}

describe('the SLOG1 encoder', () => {
  it.skipIf(!hasRealFiles)(`is held to rules that a real file keeps (skipped if ${NO_REAL_FILES})`, () => {
    expect(expectWellFormed(readFileSync(realFile('traces', 'paper-example.slog')))).toBe(19);
  });

  it('lays out any records in any order, in frames that grow as needed', () => {
    const span = fc.tuple(fc.integer({ min: -20, max: 100 }), fc.oneof(fc.nat(3), fc.nat(100)), fc.nat(2));
    fc.assert(
      fc.property(fc.array(span, { maxLength: 200, size: 'max' }), (spans) => {
        const encoder = new Slog1Encoder(128);
        const shapes = [{}, { isArrow: true }, { piece: 1, label: 'a\tb\n'.repeat(20) }].map(
          (shape) =>
            encoder.legend.define({ label: 'x', colour: 'red', argumentNames: ['n'], ...shape }) as Shape,
        );
        for (const [start, duration, node] of spans) {
          const place = { node, cpu: 0, thread: 1 };
          encoder.addThread(place, node);
          encoder.records.add(shapes[node], start / 7, (start + duration) / 7, place, place, [start]);
        }
        expect(expectWellFormed(Buffer.concat([...encoder.encode()]))).toBe(spans.length);
      }),
      { numRuns: 40 },
    );
  });

  it('lays out the sample', () => {
    expect(expectWellFormed(Buffer.from(traceSample()))).toBeGreaterThan(2000);
  });
});
