import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { blobSource } from './blob-source';

const BYTES = Uint8Array.from({ length: 3000 }, (_, at) => (at * 7) % 251);

test('windows hold the right bytes, whether or not they follow each other', async () => {
  const step = fc.record({
    move: fc.integer({ min: -400, max: 30 }),
    length: fc.nat(500),
    isOther: fc.nat(9),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 20, size: 'max' }), fc.nat(3500), async (steps, until) => {
      const source = blobSource(new Blob([BYTES]));
      let end = 0;
      for (const { move, length, isOther } of steps) {
        if (isOther === 0) await blobSource(new Blob([new Uint8Array(600)])).borrow(0, 500, 600);
        const start = Math.max(0, end + move);
        end = start + length;
        expect((await source.borrow(start, end, until)).join()).toBe(BYTES.subarray(start, end).join());
      }
    }),
  );
});

test('a stream that never answers is replaced', async () => {
  const blob = new Blob([BYTES]);
  const silent = { stream: () => new ReadableStream({ type: 'bytes' }) };
  vi.spyOn(blob, 'slice').mockReturnValueOnce(silent as Blob);
  expect(await blobSource(blob).borrow(10, 20)).toEqual(BYTES.slice(10, 20));
});

test('a stream that ends without its bytes is an error, and is not tried again', async () => {
  const blob = new Blob([BYTES]);
  const ended = { stream: () => ({ getReader: () => ({ read: async () => ({ done: true }) }) }) };
  vi.spyOn(blob, 'slice').mockReturnValueOnce(ended as unknown as Blob);
  await expect(blobSource(blob).borrow(10, 20)).rejects.toThrow('can no longer be read');
});
