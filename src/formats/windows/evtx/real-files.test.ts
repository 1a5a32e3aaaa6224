import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatUtc } from '../../../model/time';
import { readFile } from '../../../testing/read-file';
import { hasRealFiles, NO_REAL_FILES, realFile, realFileNames } from '../../../testing/shared-data';

const bytesOf = (name) => new Uint8Array(readFileSync(realFile('evtx', name)));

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
});
