import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createTextDecoder } from '../../io/text-decoding';
import { foldCase } from '../../model/fold-case';
import { Interner } from '../interner';
import { createAsciiSearch, createDisguiseTest, createTextFinder } from './byte-search';
import { findByte, findControl } from './find-byte';

const byte = fc.oneof(
  { weight: 12, arbitrary: fc.constantFrom(32, 65, 66, 97, 98) },
  fc.constantFrom(10, 27, 31, 92, 128, 0xc4, 0xb0, 0xdf, 255),
);
const slice = fc
  .tuple(fc.array(byte, { maxLength: 40, size: 'max' }), fc.nat(5), fc.nat(5))
  .map(([values, start, cut]) => ({
    bytes: Uint8Array.from(values),
    start,
    end: Math.max(start, values.length - cut),
  }))
  .filter(({ bytes, end }) => end <= bytes.length);
const textOf = (bytes, start, end) => String.fromCharCode(...bytes.subarray(start, end));

it('each hot loop agrees with its plain version', () => {
  fc.assert(
    fc.property(slice, fc.stringMatching(/^[ab ]{1,4}$/), ({ bytes, start, end }, needle) => {
      const part = bytes.subarray(start, end);
      const control = part.findIndex((value) => value < 32);
      expect(findControl(bytes, new DataView(bytes.buffer), start, end)).toBe(
        control < 0 ? end : start + control,
      );
      expect(findByte(bytes, new DataView(bytes.buffer), 92, start, end)).toBe(
        part.includes(92) ? start + part.indexOf(92) : end,
      );
      expect(createAsciiSearch(needle)(bytes, start, end)).toBe(
        textOf(bytes, start, end).toLowerCase().includes(needle),
      );
      expect(createDisguiseTest(92)(bytes, start, end)).toBe(
        part.some((value) => value > 127 || value === 27 || value === 92),
      );
      const isFind = (at) =>
        textOf(bytes, at, at + needle.length).toLowerCase() === needle ||
        [27, 92, 0xdf].includes(bytes[at]) ||
        (bytes[at] === 0xc4 && bytes[at + 1] === 0xb0);
      const first = [...bytes.keys()].find((at) => at >= start && isFind(at)) ?? bytes.length;
      const found = createTextFinder(needle, textOf, 92)(bytes, start);
      expect(first - found).toBeGreaterThanOrEqual(0);
      expect(first - found).toBeLessThanOrEqual(4);
    }),
    { numRuns: 1000 },
  );
});

it('a search for ASCII text passes over accents, but over no character that folds to it', () => {
  const mayHold = (needle, bytes, encoding = 'utf-8') =>
    createTextFinder(needle, createTextDecoder(encoding))(bytes, 0) < bytes.length;
  const utf8 = (text) => new TextEncoder().encode(text);
  expect(mayHold('link', utf8('Verbindung zu München gestört, связь потеряна'))).toBe(false);
  expect(mayHold('i', Uint8Array.of(0xdd), 'windows-1254')).toBe(true);
  for (let code = 128; code < 0x20000; code++) {
    const character = String.fromCodePoint(code);
    const [letter] = /[ -~]/.exec(foldCase(character)) ?? [];
    if (letter) expect(mayHold(letter, utf8(`--${character}------`)), character).toBe(true);
  }
});

it('the interner gives equal bytes, and only those, one code', () => {
  fc.assert(
    fc.property(fc.array(slice, { maxLength: 60 }), (slices) => {
      const interner = new Interner(textOf);
      for (const { bytes, start, end } of [...slices, ...slices]) {
        expect(interner.values[interner.ofBytes(bytes, start, end)]).toBe(textOf(bytes, start, end));
      }
      expect(new Set(interner.values).size).toBe(interner.values.length);
    }),
  );
});
