import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { severityRank } from '../../model/severity';
import { expectSoundFormat } from '../../testing/read-file';
import { hasRealFiles, NO_REAL_FILES, realFile, realFileNames } from '../../testing/shared-data';
import { asSamples } from '../../testing/as-samples';

const FORMAT_OF = {
  access: /^access/,
  general: /^(crlf|epoch|python)/,
  glog: /^glog/,
  go: /^go-/,
  java: /^java/,
  logfmt: /^logfmt/,
  mysql: /^mysql/,
  'syslog-5424': /^syslog-5424/,
  syslog: /^syslog/,
  w3c: /^iis/,
};

describe('real text logs', () => {
  if (!hasRealFiles) test.skip(NO_REAL_FILES, () => {});

  test.each(realFileNames('text', /\.log$/))('%s', async (name) => {
    const expected = JSON.parse(readFileSync(realFile('text', 'expected.json'), 'utf8'))[name];
    const file = await expectSoundFormat(readFileSync(realFile('text', name)));
    const { summary, records } = file;
    expect(summary.format).toBe(Object.entries(FORMAT_OF).find(([, names]) => names.test(name))?.[0]);
    expect(summary.problems.filter(({ kind }) => kind !== 'backwards')).toEqual([]);
    expect(records).toHaveLength(expected.count);

    const earliest = records.reduce((best, { time }, row) => (time < records[best].time ? row : best), 0);
    // The file does not say that W3C times are UTC; the standard does.
    const first = name === 'iis-w3c.log' ? `${expected.first}Z` : expected.first.replace('+00:00', 'Z');
    expect(asSamples(file)[earliest].time).toBe(first);

    if (!expected.severities) return;
    const ranks = records.map(({ severity }) => severityRank(severity));
    expect(ranks).not.toContain(0);
    expect({
      error: ranks.filter((rank) => rank >= severityRank('error')).length,
      warning: ranks.filter((rank) => rank === severityRank('warn')).length,
    }).toEqual(expected.severities);
  });
});
