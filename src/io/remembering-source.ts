import type { ByteSource } from './byte-source';

const MAX_READS = 8;
const MAX_BYTES = 256 * 1024;

/** Answers a read from an earlier one that covers it. For the few small reads with which a file is opened. */
export function rememberingSource(source: ByteSource): ByteSource {
  const reads: { start: number; end: number; bytes: Promise<Uint8Array> }[] = [];
  async function read(start: number, wantedEnd: number): Promise<Uint8Array> {
    const end = Math.max(start, Math.min(wantedEnd, source.size));
    let known = reads.find((each) => each.start <= start && end <= each.end);
    if (!known) {
      known = { start, end, bytes: source.read(start, end) };
      if (reads.length < MAX_READS && end - start <= MAX_BYTES) reads.push(known);
      else return known.bytes;
    }
    return (await known.bytes).slice(start - known.start, end - known.start);
  }
  return { ...source, read };
}
