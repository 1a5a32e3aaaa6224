import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatUtc } from '../../../model/time';
import { windowsSample } from '../../../samples/evtx/sample';
import { expectSurvivesMutation } from '../../../testing/mutation';
import { expectSoundFormat, readFile } from '../../../testing/read-file';
import { writeXml } from '../write-xml';
import { textOf } from '../xml-tree';
import { parseEventXml } from './parse-xml';

const event = (id, payload = '<EventData><Data Name="A">a</Data></EventData>') =>
  `<Event xmlns='http://schemas.microsoft.com/win/2004/08/events/event'><System><Provider Name='Test'/>` +
  `<EventID>7</EventID><Level>2</Level><TimeCreated SystemTime='2026-03-02T08:00:0${id}.123456789Z'/>` +
  `<EventRecordID>${id}</EventRecordID><Computer>pc</Computer></System>${payload}</Event>`;
const exported = (...events) =>
  `<?xml version="1.0" encoding="utf-8" standalone="yes"?>\r\n<Events>${events.join('')}</Events>`;
const dataOf = (record) =>
  Object.fromEntries([...record.fields].filter(([name]) => !name.startsWith('System.')));
const fieldsOf = async (payload) => dataOf((await readFile(event(1, payload))).records[0]);

describe('an XML export', () => {
  test.each([
    ['from Event Viewer', (events) => exported(...events)],
    ['from wevtutil', (events) => events.join('\r\n')],
    [
      'indented',
      (events) =>
        exported(...events).replace(/(<\/\w+>|\/>|<(System|EventData|Events?)( [^>]*)?>)(?=<)/g, '$1\r\n  '),
    ],
    ['in UTF-16', (events) => Buffer.from(`\ufeff${events.join('')}`, 'utf16le')],
  ])('%s gives the records of the log it came from', async (_, save) => {
    const log = await readFile(windowsSample());
    const { summary, records } = await expectSoundFormat(
      save(log.originals.slice(0, 20).map(({ text }) => text)),
    );
    expect(summary).toMatchObject({ format: 'event-xml', problems: [] });
    expect(records).toEqual(log.records.slice(0, 20));
  });

  test('keeps the digits of its times, and prefers the sentence that Windows built', async () => {
    const rendering = `<RenderingInfo Culture='en-US'><Message>One\r\ntwo &lt;3</Message><Level>Error</Level></RenderingInfo>`;
    const [record] = (await readFile(exported(event(1, rendering)))).records;
    expect(formatUtc(record.time, record.timeDigits)).toBe('2026-03-02T08:00:01.123456789Z');
    expect(record).toMatchObject({ message: 'One\ntwo <3', severity: 'error', recordId: 1 });
    expect(dataOf(record)).toEqual({});
  });

  test('with no events is an empty file of this format', async () => {
    expect((await readFile(exported())).summary).toMatchObject({ format: 'event-xml', records: 0 });
  });

  test('is not mistaken for a log that quotes events', async () => {
    const { summary } = await readFile(`<13>Mar  2 08:00:01 pc app: ${event(1)}\n`);
    expect(summary.format).not.toBe('event-xml');
  });

  test('may hold events inside its data', async () => {
    const inner = [
      `<UserData><Copy>${event(9)}</Copy></UserData>`,
      `<EventData><Data><![CDATA[${event(9)}]]></Data></EventData>`,
    ];
    const { records, summary } = await expectSoundFormat(
      exported(event(1, inner[0]), event(2, inner[1]), event(3)),
    );
    expect(records.map(({ recordId }) => recordId)).toEqual([1, 2, 3]);
    expect(records[1].fields.get('Data1')).toBe(event(9));
    expect(summary.problems).toEqual([]);
  });

  test('may hold an event longer than what is read ahead', async () => {
    const long = 'x'.repeat(600_000);
    const text = exported(event(1), event(2, `<EventData><Data>${long}</Data></EventData>`), event(3));
    const { records } = await readFile(text, { rangeBytes: 100_000 });
    expect(records.map(({ fields }) => fields.get('Data1')?.length)).toEqual([
      undefined,
      long.length,
      undefined,
    ]);
  });
});

describe('fields', () => {
  test('unnamed data keep their positions', async () => {
    expect(
      await fieldsOf('<EventData><Data>a</Data><Data/><Data> b </Data><Binary>00FF</Binary></EventData>'),
    ).toEqual({ Data1: 'a', Data2: '', Data3: ' b ', Binary: '00FF' });
  });

  test('user data go by their leaf names where those are unique, and otherwise by path', async () => {
    const payload = `<UserData><Job xmlns='urn:x' id='1'><From><Host>a</Host></From><To port='2'><Host>b</Host></To><Tag>x</Tag><Tag>y</Tag></Job></UserData>`;
    expect(await fieldsOf(payload)).toEqual({
      id: '1',
      'From.Host': 'a',
      port: '2',
      'To.Host': 'b',
      Tag: ['x', 'y'],
    });
  });

  test('data never collide with other values', async () => {
    const payload = `<EventData Name='Kind'><Data Name='Name'>n</Data><Data Name='System.Level'>mine</Data></EventData>`;
    const [{ fields }] = (await readFile(event(1, payload))).records;
    expect(Object.fromEntries(fields)).toEqual({
      'EventData.Name': 'Kind',
      Name: 'n',
      'Data.System.Level': 'mine',
      'System.Level': '2',
    });
  });
});

describe('bad XML', () => {
  test('costs one event, which is kept as text', async () => {
    const broken = event(2).replace('</Data>', '</Date>');
    const { records, summary, originals } = await expectSoundFormat(
      [event(1), broken, event(3).slice(0, 150), event(4)].join('\n'),
    );
    expect(records.map(({ recordId }) => recordId)).toEqual([1, undefined, undefined, 4]);
    expect(records[1].message).toBe(broken);
    expect(summary.problems.filter(({ kind }) => kind === 'unparsed')).toMatchObject([
      { line: 2, message: expect.stringContaining('<Data> is closed by </Date>') },
      { line: 3 },
    ]);
    expect(parseEventXml(originals[1].text).name).toBe('Event');
  });

  test.each([9, 30])('cut %i bytes short is reported as cut off', async (missing) => {
    const { records, summary } = await expectSoundFormat(exported(event(1), event(2)).slice(0, -missing));
    expect(records).toHaveLength(2);
    expect(summary.problems).toMatchObject([{ kind: 'truncated' }]);
  });

  test('entities are never expanded', async () => {
    const text = `<!DOCTYPE Events [<!ENTITY big "boom">]>\n<Events>${event(1, '<EventData><Data>&big;&#x41;</Data></EventData>')}</Events>`;
    const { records } = await expectSoundFormat(text);
    expect(records.at(-1).fields.get('Data1')).toBe('&big;A');
  });

  test('nesting stops at the limit', async () => {
    const { summary } = await readFile(event(1, `${'<a>'.repeat(5000)}${'</a>'.repeat(5000)}`) + event(2));
    expect(summary).toMatchObject({
      records: 2,
      problems: [{ message: expect.stringContaining('limit of 200') }],
    });
  });

  test('survives mutation', () => expectSurvivesMutation(exported(...[1, 2, 3, 4].map((id) => event(id)))));

  test('gives the same records wherever ranges are cut', async () => {
    const part = fc.constantFrom(
      event(1),
      event(2),
      '\n',
      '<Event>',
      '</Event>',
      '<Event><System>',
      'junk',
      '<!--',
      '-->',
      '<![CDATA[',
      '</Events>',
    );
    await fc.assert(
      fc.asyncProperty(fc.array(part, { maxLength: 12 }), async (parts) => {
        await expectSoundFormat(event(0) + parts.join(''), { format: 'event-xml' });
      }),
      { numRuns: 25 },
    );
  });
});

describe('writing XML', () => {
  test('text comes back as it was written', () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...'<>&\'"]a;#é😀\n') }), (value) => {
        const root = parseEventXml(
          writeXml({ name: 'Event', attributes: [{ name: 'a', value }], children: [value] }),
        );
        expect([textOf(root), root.attributes[0].value]).toEqual([value, value]);
      }),
    );
  });

  test('what XML cannot hold is replaced visibly', () => {
    const attributes = [
      { name: 'a', value: '\0' },
      { name: 'a', value: '' },
      { name: 'p:b', value: '' },
    ];
    expect(
      writeXml({ name: '1 <', attributes, children: ['\x03\ud800\uffff', { target: 'xml', data: '?>' }] }),
    ).toBe("<___ a='␀' a_1='' p_b=''>␃\ufffd\ufffd<?_xml ? >?></___>");
  });
});
