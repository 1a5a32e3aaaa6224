import fc from 'fast-check';
import { expect, it } from 'vitest';
import { consecutive, sortRows } from './sort-rows';

it('sorts as the built-in stable sort does', () => {
  const key = fc.tuple(fc.oneof(fc.nat(40), fc.constant(Infinity)), fc.nat(2));
  const run = fc.tuple(fc.array(key, { maxLength: 90, size: 'max' }), fc.boolean());
  const compare = (a, b) => Number(a[0] > b[0]) - Number(a[0] < b[0]) || a[1] - b[1];
  fc.assert(
    fc.property(fc.array(run), (runs) => {
      const keys = runs.flatMap(([part, isSorted]) => (isSorted ? part.toSorted(compare) : part));
      const rows = consecutive(0, keys.length);
      const expected = [...rows].sort((a, b) => compare(keys[a], keys[b]));
      sortRows(
        rows,
        Float64Array.from(keys, ([major]) => major),
        Uint32Array.from(keys, ([, minor]) => minor),
      );
      expect([...rows]).toEqual(expected);
    }),
  );
});
