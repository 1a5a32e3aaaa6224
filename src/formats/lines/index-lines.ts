import type { ByteSource } from '../../io/byte-source';
import { BatchBuilder } from '../batch-builder';
import type { Batch, IndexRange } from '../format';
import { type CreateLineParser, LineIndexer } from './line-indexer';
import type { TextLayout } from './line-parser';

/** Read beyond the range's end at first, so that its last entry usually needs no second read. */
const OVERHANG_BYTES = 32 * 1024;
const TYPICAL_LINE_BYTES = 100;

/** `Format.index` for every format whose records are lines. */
export async function indexLines<Layout extends TextLayout>(
  source: ByteSource,
  layout: Layout,
  range: IndexRange,
  createParser: CreateLineParser<Layout>,
): Promise<Batch<Layout, never>> {
  const builder = new BatchBuilder(layout.encoding, (range.end - range.start) / TYPICAL_LINE_BYTES);
  const indexer = new LineIndexer(layout, range, builder, createParser);
  const until = range.end + OVERHANG_BYTES;
  const { windowBytes = Infinity } = source;
  let windowEnd = Math.min(until, indexer.position + windowBytes);
  for (;;) {
    const bytes = await source.borrow(indexer.position, windowEnd, until);
    const atEndOfFile = windowEnd >= source.size || bytes.length < windowEnd - indexer.position;
    if (indexer.consume(bytes, atEndOfFile)) break;
    // What is left over may be part of a very long entry, so the window grows with it.
    const growth = 2 * (windowEnd - indexer.position);
    windowEnd =
      windowEnd < until
        ? Math.min(until, windowEnd + Math.max(windowBytes, growth))
        : windowEnd + Math.max(8 * OVERHANG_BYTES, growth);
  }
  return {
    ...builder.finish(),
    seam: { first: indexer.first, next: indexer.position },
    lines: indexer.lines,
    layoutChanges: indexer.layoutChanges,
  };
}
