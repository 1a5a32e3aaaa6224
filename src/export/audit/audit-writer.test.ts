import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SEVERITIES } from '../../model/severity';
import { expectSoundFormat } from '../../testing/read-file';
import { auditWriter } from '.';

async function write(records) {
  let text = '';
  const batches = async function* () {
    yield records;
  };
  for await (const part of auditWriter.write({ count: records.length, batches, warn: expect.fail }))
    text += part;
  return text;
}

const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...'#\\=SENIFC1b \r\n\0\x1b', '\ud800', '[1]'), maxLength: 6 }),
);
const OWN =
  'time date Time eventTime severity level perceivedSeverity host event procid message msg eventId channel';
const name = fc.oneof(text, fc.constantFrom(...OWN.split(' ')));
const value = fc.oneof(
  text,
  fc.array(text, { maxLength: 3 }),
  fc.constantFrom('03142026@100005', '1772359200', 'warn'),
);
const filled = text.filter(Boolean);
const moment = fc
  .tuple(fc.bigInt(-(10n ** 19n), 10n ** 20n), fc.nat(9))
  .map(([time, timeDigits]) => ({ time: time - (time % 10n ** BigInt(9 - timeDigits)), timeDigits }));
const record = fc
  .tuple(
    fc.record(
      {
        message: text,
        fields: fc.array(fc.tuple(name, value), { maxLength: 6 }).map((entries) => new Map(entries)),
        severity: fc.constantFrom(...SEVERITIES, 'MAJOR', '3'),
        host: filled,
        source: filled,
        context: filled,
        channel: filled,
        eventId: fc.nat(),
        recordId: fc.nat(),
      },
      { requiredKeys: ['message', 'fields'], noNullPrototype: true },
    ),
    fc.option(moment, { nil: { timeDigits: 0 } }),
  )
  .map(([content, time]) => ({ file: 'file', ...content, ...time }));

it('writes printable ASCII that reads back the same', () =>
  fc.assert(
    fc.asyncProperty(fc.array(record, { minLength: 1, maxLength: 5 }), async (records) => {
      const written = await write(records);
      expect(written).toMatch(/^[ -~\n]*$/);
      const read = await expectSoundFormat(written);
      expect(read.records).toEqual(records);
      expect(read.summary.problems.filter(({ kind }) => kind !== 'backwards')).toEqual([]);
    }),
    { numRuns: 60 },
  ));

it('breaks lines between fields, and leaves a long field whole', async () => {
  const fields = new Map([
    ['a', 'x'.repeat(30)],
    ['b', 'y'.repeat(90)],
    ['c', 'é#\\'],
  ]);
  const time = 1772359200_250000000n;
  expect(await write([{ time, timeDigits: 3, source: 'db', message: 'link down', fields }])).toBe(
    `#S#time=1772359200.250#event=db#message=link down#I#\n#a=${'x'.repeat(30)}#I#\n#b=${'y'.repeat(90)}#I#\n#c=\\e9\\##\\\\#E#\n`,
  );
});
