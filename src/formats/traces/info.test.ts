import fc from 'fast-check';
import { expect, it } from 'vitest';
import { infoFields, infoText, parseInfoFormat } from './info';

it('reads every type, and names each value after its label', () => {
  const format = parseInfoFormat('a=%h, big one: %l at line %d%e; a=%x %X %s %E.');
  const bytes = Buffer.from(
    [
      'fffe',
      '7fffffffffffffff',
      '00000060',
      '3dcccccd',
      '000000ff',
      '0000000100000000',
      '00026869',
      '7ff8000000000000',
      'abcd',
    ].join(''),
    'hex',
  );
  expect(Object.fromEntries(infoFields(format, bytes))).toEqual({
    a: -2,
    big_one: '9223372036854775807',
    line: 96,
    arg4: 0.1,
    a_2: '0xff',
    arg6: '0x100000000',
    arg7: 'hi',
    arg8: 'NaN',
  });
  expect(infoText(format, bytes)).toMatch(/^a=-2, big one: .* hi NaN\.$/);
});

it('reads no more values than the format has, from any bytes', () => {
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...'hdlseExX')),
      fc.uint8Array({ maxLength: 32 }),
      (types, bytes) => {
        const format = parseInfoFormat(types.map((type) => `v=%${type}`).join());
        expect(infoFields(format, bytes).size).toBeLessThanOrEqual(types.length);
      },
    ),
  );
});
