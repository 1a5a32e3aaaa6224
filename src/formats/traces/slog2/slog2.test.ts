import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ProblemList } from '../../../model/problem';
import { readFile } from '../../../testing/read-file';
import { hasRealFiles, NO_REAL_FILES, realFile } from '../../../testing/shared-data';
import { inputOf, testStorage } from '../../../testing/test-engine';
import { readOverview } from './overview';
import { parseHeader, TableReader } from './tables';

describe('SLOG2', () => {
  it('refuses another version by name', async () => {
    const { summary } = await readFile(Buffer.concat([Buffer.from('\0\nSLOG 2.0.4'), Buffer.alloc(200)]));
    expect(summary.status).toBe('failed');
    expect(summary.problems[0].message).toMatch(/SLOG2 version 2\.0\.4/);
  });
});

describe.skipIf(!hasRealFiles)(`real SLOG2 files (skipped if ${NO_REAL_FILES})`, () => {
  it.each([
    ['halo.slog2', 1],
    ['halo.slog2', 8],
    ['halo-v205.slog2', 1],
    ['threads.slog2', 4],
  ])('the overview of %s from %i nodes has each category’s whole time', async (name, maxNodes) => {
    const bytes = readFileSync(realFile('traces', name));
    const { categories } = JSON.parse(readFileSync(realFile('traces', `${name}.expected.json`), 'utf8'));
    const source = testStorage.open(inputOf(name, bytes).source);
    const header = parseHeader(bytes);
    const tables = new TableReader(source, header, new ProblemList());
    const { entries } = await tables.directory();
    const overview = await readOverview(source, header, entries, await tables.legend(), maxNodes);
    const { start, end, series } = overview as NonNullable<typeof overview>;
    expect(series.length).toBeGreaterThan(5);
    for (const { category, bins } of series.filter(({ category }) => category.kind === 'state')) {
      const seconds = (bins.reduce((sum, bin) => sum + bin) * (end - start)) / bins.length;
      expect(seconds / categories[category.name].duration, category.name).toBeCloseTo(1, 3);
    }
  });

  const directoryOf = (bytes: Buffer) => bytes.readUInt32BE(76);

  it.each<[string, (bytes: Buffer) => Uint8Array, RegExp]>([
    ['no directory', (bytes) => bytes.fill(0, 72, 84), /directory is missing/],
    ['a cut directory', (bytes) => bytes.subarray(0, directoryOf(bytes) + 50), /directory is cut off/],
    [
      'a wrong entry',
      (bytes) => bytes.fill(7, directoryOf(bytes) + 66, directoryOf(bytes) + 68),
      /does not match/,
    ],
    [
      'no tables at all',
      (bytes) => bytes.subarray(0, bytes.readUInt32BE(28)),
      /categories lies past the end/,
    ],
  ])('finds every drawable despite %s', async (_, damage, message) => {
    const { records, summary } = await readFile(damage(readFileSync(realFile('traces', 'fpilog.slog2'))));
    expect(summary.problems.map((problem) => problem.message).join('\n')).toMatch(message);
    expect(records.filter(({ trace }) => trace?.kind === 'state')).toHaveLength(114);
    expect(records.filter(({ trace }) => trace?.kind === 'arrow')).toHaveLength(39);
  });

  it('loses only the damaged node', async () => {
    const { records, summary } = await readFile(
      readFileSync(realFile('traces', 'fpilog.slog2')).fill(255, 142, 150),
    );
    expect(summary.problems).toMatchObject([{ kind: 'damaged', offset: 146 }]);
    expect(records.length).toBeGreaterThan(140);
  });
});
