import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allOf, asTextSearch, reachableName, toggleChoice, withChoice } from './edit';
import { createRecordTest } from './evaluate';
import { expressionOf } from './parse';

test.each([
  ['', 'keep', 'wp1', 'host=wp1'],
  ['a or b', 'keep', 'wp1', '(a or b) host=wp1'],
  ['HOST=wp1 a', 'keep', 'wp2', 'HOST=wp1,wp2 a'],
  ['host=wp1,wp2 a', 'keep', 'WP1', 'host=wp2 a'],
  ['host=wp1 a', 'keep', 'wp1', 'a'],
  ['-host=wp1', 'keep', 'wp1', 'host=wp1'],
  ['host=wp1 or a', 'keep', 'wp2', '(host=wp1 or a) host=wp2'],
  ['a', 'drop', 'my pc', 'a -host="my pc"'],
  ['host!=wp1', 'drop', 'wp2', 'host!=wp1,wp2'],
  ['host=wp1,wp2', 'drop', 'wp1', 'host=wp2'],
  ['host=wp1', 'drop', 'wp1', '-host=wp1'],
  ['not host=wp1', 'drop', 'wp1', ''],
])('in a facet, “%s” with %s %s becomes “%s”', (filter, choice, value, expected) => {
  expect(toggleChoice(filter, 'host', value, choice)).toBe(expected);
});

test.each([
  ['host=wp1', 'keep', 'host=wp1'],
  ['host=wp1,wp2 a', 'keep', 'a host=wp1'],
  ['-host=wp1', 'drop', '-host=wp1'],
])('from a cell, “%s” with %s wp1 becomes “%s”', (filter, choice, expected) => {
  expect(withChoice(filter, 'host', 'wp1', choice)).toBe(expected);
});

const PIECES = [...'"\\/(),=:<>!*- \n\t\0aß', 'or', 'not', '007', '5ms', '0x10', 'u{41}', 'time'];
const awkward = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join(''));
const FILTERS = [
  '',
  'x or y',
  '-x',
  '(x or y) z',
  'x and y or z',
  '/x|y/',
  '/x or y',
  'x: or y',
  'x or "C:\\"',
  'not (x y)',
];
const passes = (filter, record) => createRecordTest(expressionOf(filter), 'UTC')(record);
const message = fc.subarray(['x', 'y', 'z']).map((words) => words.join(' '));

test('keeping or dropping any value of any name narrows by just that', () => {
  const filters = fc.constantFrom(...FILTERS);
  fc.assert(
    fc.property(filters, awkward, awkward, awkward, message, (filter, name, value, other, text) => {
      for (const held of [value, other]) {
        const record = { message: text, fields: new Map([[name, held]]) };
        const edited = (choice) => toggleChoice(filter, reachableName(name, value), value, choice);
        expect(passes(edited('keep'), record)).toBe(passes(filter, record) && held === value);
        expect(passes(edited('drop'), record)).toBe(passes(filter, record) && held !== value);
      }
    }),
    { numRuns: 600 },
  );
});

test('several filters together pass what each passes', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...FILTERS, '/x', 'y/')), message, (filters, text) => {
      const record = { message: text, fields: new Map() };
      expect(passes(allOf(filters), record)).toBe(filters.every((filter) => passes(filter, record)));
    }),
  );
});

test('a test on an unknown name can become a search for its text', () => {
  expect(asTextSearch('a uid=0 or -UID:"1 2"', 'uid')).toEqual({
    filter: 'a "uid=0" or -"UID:\\"1 2\\""',
    searched: 'uid=0',
  });
});
