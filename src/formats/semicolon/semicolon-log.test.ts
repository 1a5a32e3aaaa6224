import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatUtc } from '../../model/time';
import { expectSurvivesMutation } from '../../testing/mutation';
import { expectSoundFormat, readFile } from '../../testing/read-file';

const HEADER_1 = 'dd.MM.yyyy HH:mm:ss,000; sever; prcId; [title]; message';
const HEADER_2 = 'YYYY-MM-DDTHH:mm:ss,ssssss+HHmm; sever; HostId; ctxtId; [title]; message;';
const v1 = (message, time = '14.03.2021 10:06:55,263') => `${time}; WARN; P0042; [Pump.start  ]; ${message}`;
const v2 = (message) =>
  `2021-03-14T10:06:55,263456+0200; ERROR; fe80::1; T0007; [valve.c, line 9]; ${message}`;

async function read(lines, options?) {
  const { records, summary } = await expectSoundFormat([lines].flat().join('\n'), options);
  expect(summary.format).toBe('semicolon');
  const plain = records.map(({ time, timeDigits, fields, ...rest }) => ({
    ...rest,
    time: time === undefined ? undefined : formatUtc(time, timeDigits),
    fields: Object.fromEntries(fields),
  }));
  const problems = summary.problems.filter(({ kind }) => kind !== 'backwards');
  return { records: plain, messages: records.map(({ message }) => message), problems, summary };
}

describe('the semicolon log', () => {
  it('reads version 1 in the zone given', async () => {
    const { records, problems } = await read([HEADER_1, v1('running')], { zone: 'Europe/Vienna' });
    expect(records).toEqual([
      {
        file: 'file',
        time: '2021-03-14T09:06:55.263Z',
        severity: 'warn',
        context: 'P0042',
        source: 'Pump.start',
        message: 'running',
        fields: {},
      },
    ]);
    expect(problems).toEqual([]);
  });

  it.each([v1('running'), v2('"a;b"')])('reads an entry pasted with no-break spaces: %s', async (entry) => {
    const pasted = entry.replace(/(?<!\.c,|line) /g, '\u00a0');
    expect((await read([entry, pasted, pasted])).records).toEqual(
      (await read([entry, entry, entry])).records,
    );
  });

  it('drops the padding that a spreadsheet has put in quotes', async () => {
    const allQuoted = (line) => `"${line.split(';').join('";"')}"`;
    const { messages } = await read([allQuoted(v2('stuck')), v2('" kept"'), v2('x').replace(' x', '" a;b"')]);
    expect(messages).toEqual(['stuck', ' kept', 'a;b']);
  });

  it('reads version 2 without a format line', async () => {
    const { records } = await read(v2('stuck;'));
    expect(records[0]).toMatchObject({
      time: '2021-03-14T08:06:55.263456Z',
      severity: 'error',
      host: 'fe80::1',
      context: 'T0007',
      source: 'valve.c, line 9',
      message: 'stuck',
    });
  });

  it.each([
    ['a; b;;', 'a; b;'],
    ['first\r\n\r\n  second;\r\n', 'first\n\n  second'],
    ['"a; ""b"""', 'a; "b"'],
    [`"quoting:\n${v2('inner')}\nend";`, `quoting:\n${v2('inner')}\nend`],
    ['"eth0" is down', '"eth0" is down'],
    ['"never closed', '"never closed'],
    ['"closed"\nbut the field goes on', '"closed"\nbut the field goes on'],
    ['""', ''],
    ['', ''],
  ])('reads the message %j', async (written, expected) => {
    const { messages, problems } = await read([v2(written), v2('next "one" stays')]);
    expect(messages).toEqual([expected, 'next "one" stays']);
    expect(problems).toEqual([]);
  });

  it('reads a semicolon before the milliseconds, an unknown severity and brackets in a title', async () => {
    const { records } = await read('05.12.2020 13:32:44;501; Audit; P2624; [a[0], b; [c] ]; saved');
    expect(records[0]).toMatchObject({
      time: '2020-12-05T13:32:44.501Z',
      severity: 'Audit',
      source: 'a[0], b; [c]',
      message: 'saved',
    });
  });

  it('follows format lines in mid-file, their order and their unknown columns', async () => {
    const { records, problems } = await read([
      HEADER_1,
      v1('one'),
      `\ufeff${HEADER_2}`,
      v2('two'),
      'sever; dd.MM.yyyy HH:mm:ss,000; message; Site; [title]',
      'INFO; 14.03.2021 10:06:56,000; three; stray; north; [t]',
      HEADER_1,
      v1('four'),
    ]);
    expect(records.map(({ message }) => message)).toEqual(['one', 'two', 'three; stray', 'four']);
    expect(records[2]).toMatchObject({ severity: 'info', source: 't', fields: { Site: 'north' } });
    expect(problems).toEqual([]);
  });

  it.each([';', ',', '\t'])('reads RFC 4180 with %j, a title and empty rows', async (separator) => {
    const row = (...cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(separator);
    const entry = row('2021-03-14T10:06:55,263456+0200', ' INFO', 'h', 'P0001', ' [a, "b"]', 'x; "y",\nz');
    const { records, problems } = await read([
      'Export of Monday',
      row(...HEADER_2.split(';')),
      entry,
      separator.repeat(5),
      entry,
    ]);
    const expected = { severity: 'info', host: 'h', source: 'a, "b"', message: 'x; "y",\nz' };
    expect(records).toMatchObject([expected, expected]);
    expect(problems).toEqual([]);
    expect((await read([entry, entry])).records).toMatchObject([expected, expected]);
  });

  it('shows what the service lines say', async () => {
    const { summary } = await read([
      v1('Opened new file D:\\Plant Logs\\a.log SECTION=PUMPS MAXLOGSIZE=2000'),
      v1('Pump control version:4.1 Hostname:ws7 User:operator'),
      v1('Closed file'),
    ]);
    expect(Object.fromEntries(summary.facts.map(({ name, value }) => [name, value]))).toMatchObject({
      Version: '1',
      'Original path': 'D:\\Plant Logs\\a.log',
      MAXLOGSIZE: '2000',
      'Pump control version': '4.1',
      User: 'operator',
      'Closed by the logger': 'Closed file',
    });
    expect(summary.records).toBe(3);
  });

  it('keeps and places what does not parse', async () => {
    const cut = '2021-03-14T10:06:55,263456+0200; ERR';
    const { messages, problems } = await read([
      HEADER_2,
      v2('"a\nb"'),
      v1('x', '31.02.2021 10:00:00,000'),
      v2('c'),
      cut,
    ]);
    expect(messages).toEqual(['a\nb', v1('x', '31.02.2021 10:00:00,000'), 'c', cut]);
    expect(problems).toMatchObject([
      { kind: 'unparsed', line: 4, record: 1 },
      { kind: 'truncated', line: 6, record: 3 },
    ]);
  });

  it('reads through colour codes and NUL padding', async () => {
    const { messages, problems } = await read([
      `\x1b[31m${v2('r\x1b[0med')}`,
      v2('cut') + '\0'.repeat(50) + v2('after'),
      '\0'.repeat(9),
    ]);
    expect(messages).toEqual(['red', 'cut', 'after']);
    expect(problems).toMatchObject([
      { kind: 'damaged', line: 2 },
      { kind: 'damaged', line: 3 },
    ]);
  });

  it('splits a line over 16 MB and says so', async () => {
    const { records, summary } = await readFile([v2('x'.repeat(17 * 2 ** 20)), v2('next')].join('\n'));
    expect(records.map(({ message }) => message.length).reduce((a, b) => a + b)).toBe(17 * 2 ** 20 + 4);
    expect(summary.problems).toContainEqual(expect.objectContaining({ kind: 'limit', line: 1 }));
  });

  const piece = fc.constantFrom(
    '"',
    '""',
    ';',
    ' ',
    '\n',
    '\r\n',
    'é',
    'word',
    '[',
    ']',
    `\n${v2('')}`,
    `\n${v1('')}`,
  );

  it('reads back any quoted message, wherever ranges are cut', async () => {
    const message = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(''));
    await fc.assert(
      fc.asyncProperty(fc.array(message, { minLength: 1, maxLength: 6 }), async (messages) => {
        const result = await read([
          HEADER_2,
          ...messages.map((text) => v2(`"${text.replaceAll('"', '""')}"`)),
        ]);
        expect(result.messages).toEqual(messages.map((text) => text.replaceAll('\r\n', '\n')));
      }),
    );
  });

  it('gives the same records for any text, wherever ranges are cut', async () => {
    const noise = fc.oneof(
      piece,
      fc.constantFrom(
        '\0',
        '\0\0\0\0\0',
        '\x1b[1m',
        `\n${HEADER_1}\n`,
        '\nmessage, dd.MM.yyyy HH:mm:ss, x\n',
      ),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(noise, { maxLength: 30, size: 'max' }), async (pieces) => {
        expect(
          (await read([HEADER_2, v2(pieces.join(''))], { format: 'semicolon' })).records.length,
        ).toBeGreaterThan(0);
      }),
      { numRuns: 200 },
    );
  });

  it('survives damage', () =>
    expectSurvivesMutation(
      [
        HEADER_2,
        ...Array(30)
          .fill([v2('"a\nb"'), v1('c'), v2('d\n e')])
          .flat(),
      ].join('\r\n'),
    ));
});
