import type { ByteSource } from './byte-source';

/** The buffer last lent, which the next borrower gets again. */
let lent = new ArrayBuffer(0);
const ROOMY_BYTES = 34 * 1024 * 1024;
let hasByteStreams = true;

/** Frees that buffer, whatever still refers to it. Only for when nothing is being read. */
export function freeLentBuffer(): void {
  lent = (lent as { transfer?(length: number): ArrayBuffer }).transfer?.(0) ?? new ArrayBuffer(0);
}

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
    // Only the part that is used takes up memory, so room for the reads to grow costs nothing.
    let buffer = lent.byteLength >= length ? lent : new ArrayBuffer(Math.max(length, ROOMY_BYTES));
    // Each read detaches the buffer and hands back another over the same memory.
    lent = new ArrayBuffer(0);
    let filled = 0;
    while (filled < length) {
      const room: Uint8Array<ArrayBuffer> = new Uint8Array(buffer, filled, length - filled);
      const { value, done } = await reader.read(room);
      if (!value) throw new Error('The file can no longer be read.');
      buffer = value.buffer;
      filled += value.length;
      if (done) break;
    }
    lent = buffer;
    return new Uint8Array(buffer, 0, filled);
  }

  return { size: blob.size, read, borrow };
}
