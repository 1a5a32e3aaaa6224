import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatUtc } from '../../../model/time';
import { expectSoundFormat, readFile } from '../../../testing/read-file';
import { hasRealFiles, NO_REAL_FILES, realFile, realFileNames } from '../../../testing/shared-data';

const bytesOf = (name) => new Uint8Array(readFileSync(realFile('evtx', name)));
const named = (part) => realFileNames('evtx', /\.evtx$/).find((name) => name.includes(part));

describe('real event logs', () => {
  if (!hasRealFiles) return void test.skip(NO_REAL_FILES, () => {});

  test.each(realFileNames('evtx', /\.evtx$/))('%s matches its expected values', async (name) => {
    const expected = JSON.parse(readFileSync(realFile('evtx', `${name}.expected.json`), 'utf8'));
    const { summary, records } = await readFile(bytesOf(name));
    expect(summary.format).toBe('evtx');
    expect(records).toHaveLength(expected.count);
    const eventIds = {};
    for (const { eventId } of records) eventIds[eventId] = (eventIds[eventId] ?? 0) + 1;
    expect(eventIds).toEqual(expected.eventIds);
    expect(records.filter(({ message }) => message.trim() === '')).toEqual([]);
    for (const { level, ...wanted } of expected.records) {
      const record = records.find(({ recordId }) => recordId === wanted.recordId);
      expect({
        ...record,
        time: formatUtc(record.time, record.timeDigits),
        provider: record.source,
        computer: record.host,
        data: Object.fromEntries(record.fields),
      }).toMatchObject(wanted);
      expect(record.fields.get('System.Level')).toBe(String(level));
    }
  });

  test.each([
    ['LiveId', ['wrapped']],
    ['RdpCoreTS', ['checksum', 'damaged', 'wrapped']],
    ['HelloForBusiness', ['checksum', 'damaged']],
    ['sysmon', []],
    ['no_crc32', []],
  ])('%s is reported as %j', async (part, kinds) => {
    const { summary } = await readFile(bytesOf(named(part)));
    const found = summary.problems
      .map(({ kind }) => kind)
      .filter((kind) => !/unclosed|gap|backwards/.test(kind));
    expect([...new Set(found)].sort()).toEqual(kinds);
  });

  test('a torn log reads the same in any ranges', () =>
    expectSoundFormat(bytesOf(named('bad_chunk_magic')).subarray(0, 500_000)));

  test.each(['CAPI2', 'MSExchange', 'no_crc32'])('%s reads the same from its XML', async (part) => {
    const log = await readFile(bytesOf(named(part)));
    const { records } = await readFile(log.originals.map(({ text }) => text).join(''));
    expect(records).toEqual(log.records);
  });
});
