import type { ByteSource } from './byte-source';

let lent = new ArrayBuffer(0);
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
    let buffer = lent.byteLength >= length ? lent : new ArrayBuffer(length);
    // Each read detaches the buffer and hands back another over the same memory.
    lent = new ArrayBuffer(0);
    let filled = 0;
    while (filled < length) {
      const { value, done } = await reader.read(new Uint8Array(buffer, filled, length - filled));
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
