import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ascendingOrder } from './ascending-order';

it('orders keys as a stable sort does', () => {
  const key = fc.oneof(fc.nat(5), fc.double({ min: -1e11, max: 1e11, noNaN: true }));
  fc.assert(
    fc.property(fc.array(key, { maxLength: 400, size: 'max' }), (keys) => {
      const plain = keys.map((_, at) => at).sort((a, b) => keys[a] - keys[b]);
      expect([...ascendingOrder(Float64Array.from(keys))]).toEqual(plain);
    }),
  );
});
