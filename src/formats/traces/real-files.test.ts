import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { TraceEntry } from '../../model/trace';
import { expectSurvivesMutation } from '../../testing/mutation';
import { expectSoundFormat, readFile } from '../../testing/read-file';
import { hasRealFiles, NO_REAL_FILES, realFile, realFileNames } from '../../testing/shared-data';
import { inputOf, testStorage } from '../../testing/test-engine';
import type { Probe } from '../format';
import { slog1Format } from './slog1/slog1';

const bytesOf = (name: string) => new Uint8Array(readFileSync(realFile('traces', name)));
const truthOf = (name: string) =>
  JSON.parse(readFileSync(realFile('traces', `${name}.expected.json`), 'utf8'));

const keyOf = ({ kind, name, start, end, process, thread, cpu, toProcess, toThread }: TraceEntry) =>
  [kind, name, start.toFixed(10), end.toFixed(10), process, thread, cpu, toProcess, toThread].join('|');

describe.skipIf(!hasRealFiles)(`real traces (skipped if ${NO_REAL_FILES})`, () => {
  it.each(realFileNames('traces', /\.(slog2?|clog2?|alog)$/))('%s matches its ground truth', async (name) => {
    const truth = truthOf(name);
    const { summary, records } = await readFile(bytesOf(name));
    const entries = records.map((record) => record.trace as TraceEntry);
    expect(summary.format).toBe(truth.format);
    expect(summary.problems.map(({ kind }) => kind)).toEqual(
      name === 'unpaired-pieces.slog' ? ['unpaired'] : [],
    );

    const categories: Record<string, { kind: string; count: number; duration: number }> = {};
    for (const { name, kind, start, end } of entries) {
      categories[name] ??= { kind, count: 0, duration: 0 };
      categories[name].count++;
      categories[name].duration += Math.abs(end - start);
    }
    for (const category of Object.values(categories))
      category.duration = expect.closeTo(category.duration, 6);
    expect(truth.categories).toEqual(categories);
    const times = entries.flatMap(({ start, end }) => [start, end]);
    expect(times.reduce((a, b) => Math.min(a, b))).toBeCloseTo(truth.start, 9);
    expect(times.reduce((a, b) => Math.max(a, b))).toBeCloseTo(truth.end, 9);

    const unclaimed = new Map<string, number>();
    for (const key of entries.map(keyOf)) unclaimed.set(key, (unclaimed.get(key) ?? 0) + 1);
    const missing = truth.records.map(keyOf).filter((key: string) => {
      const left = unclaimed.get(key) ?? 0;
      unclaimed.set(key, left - 1);
      return left <= 0;
    });
    expect(missing).toEqual([]);
  });

  it.each(realFileNames('traces', /\.slog$/))('%s gives its stored statistics', async (name) => {
    const source = testStorage.open(inputOf(name, bytesOf(name)).source);
    const { overview } = await slog1Format.open(source, { head: await source.read(0, 100) } as Probe);
    const { storedBins = {} } = truthOf(name);
    const series = overview?.series ?? [];
    expect(series.map(({ category }) => category.name).sort()).toEqual(Object.keys(storedBins).sort());
    for (const { category, bins } of series) {
      expect(bins).toHaveLength(storedBins[category.name].length);
      expect(Math.max(...bins.map((bin, at) => Math.abs(bin - storedBins[category.name][at])))).toBeLessThan(
        1e-6,
      );
    }
  });

  it.each([
    'chained-directories.slog',
    'test-v07.slog',
    'fpilog.slog2',
    'simple.clog',
    'cpi-cargo.clog2',
    'srtest.alog',
  ])(
    '%s reads the same however it is cut into ranges',
    async (name) => void (await expectSoundFormat(bytesOf(name))),
  );

  it.each([
    'paper-example.slog',
    'test-v07.slog',
    'composites.slog2',
    'communicators.slog2',
    'arrowtest.clog',
  ])('%s survives damage', (name) => expectSurvivesMutation(bytesOf(name)));

  it.each(['halo-small-frames.slog', 'halo.slog2', 'halo.clog', 'halo.clog2', 'paper-fig3.alog'])(
    '%s, cut off, gives only true records and says so',
    async (name) => {
      const bytes = bytesOf(name);
      const whole = await readFile(bytes);
      const cut = await readFile(bytes.subarray(0, Math.floor(bytes.length * 0.6)));
      const spanOf = ({ trace }: (typeof whole.records)[0]) => `${trace?.kind} ${trace?.start} ${trace?.end}`;
      const spans = new Set(whole.records.map(spanOf));
      expect(cut.summary.format).toBe(whole.summary.format);
      expect(cut.summary.problems.map(({ kind }) => kind)).toContain('truncated');
      expect(cut.records.length).toBeGreaterThan(whole.records.length / 12);
      expect(cut.records.map(spanOf).filter((span) => !spans.has(span))).toEqual([]);
    },
  );

  it('names the arguments of sPPM, signed, beside the rank', async () => {
    const { records } = await readFile(bytesOf('sppm.slog'));
    const receive = records.find(({ trace }) => trace?.name === 'MPI_Irecv');
    expect(Object.fromEntries(receive?.fields ?? [])).toMatchObject({
      rank: 1,
      bufferSize: 409600,
      reqAssoc: -1,
    });
    expect(records.filter(({ fields }) => fields.has('piece'))).toHaveLength(2146);
    expect(records.filter(({ fields }) => fields.get('piece') === 'last')).toHaveLength(153);
  });

  it('reads the same values from cargo as from the info that was made of it', async () => {
    const valuesOf = async (name: string) =>
      (await readFile(bytesOf(name))).records
        .map(({ trace, fields }) => JSON.stringify([trace, [...fields]]))
        .sort();
    const cargo = await valuesOf('cpi-cargo.clog2');
    expect(cargo).toEqual(await valuesOf('cpi-cargo.slog2'));
    expect(cargo.join()).toContain('[["source","main"],["line",96]]');
  });
});
