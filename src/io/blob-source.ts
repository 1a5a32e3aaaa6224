import type { ByteSource } from './byte-source';
import { Spares } from './spares';

/** The buffer last lent, which the next borrower gets again. */
const lent = new Spares<ArrayBuffer>();
const ROOMY_BYTES = 34 * 1024 * 1024;
let hasByteStreams = true;

function openByteReader(blob: Blob): ReadableStreamBYOBReader | undefined {
  try {
    return hasByteStreams ? blob.stream().getReader({ mode: 'byob' }) : undefined;
  } catch {
    hasByteStreams = false;
    return undefined;
  }
}

export function blobSource(blob: Blob): ByteSource {
  const read = async (start: number, end: number): Promise<Uint8Array> =>
    new Uint8Array(await blob.slice(start, Math.max(start, end)).arrayBuffer());

  async function borrow(start: number, end: number): Promise<Uint8Array> {
    const length = Math.min(end, blob.size) - start;
    const reader = length > 0 ? openByteReader(blob.slice(start, end)) : undefined;
    if (!reader) return read(start, end);
    let buffer = lent.take();
    // Only the part that is used takes up memory, so room for the reads to grow costs nothing.
    if (!buffer || buffer.byteLength < length) buffer = new ArrayBuffer(Math.max(length, ROOMY_BYTES));
    // Each read detaches the buffer and hands back another over the same memory.
    let filled = 0;
    while (filled < length) {
      const room: Uint8Array<ArrayBuffer> = new Uint8Array(buffer, filled, length - filled);
      const { value, done } = await reader.read(room);
      if (!value) throw new Error('The file can no longer be read.');
      buffer = value.buffer;
      filled += value.length;
      if (done) break;
    }
    lent.keep(buffer);
    return new Uint8Array(buffer, 0, filled);
  }

  return { size: blob.size, read, borrow };
}
