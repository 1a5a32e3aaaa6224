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
  let windowEnd = range.end + OVERHANG_BYTES;
  for (;;) {
    const bytes = await source.borrow(indexer.position, windowEnd);
    const atEndOfFile = windowEnd >= source.size || bytes.length < windowEnd - indexer.position;
    if (indexer.consume(bytes, atEndOfFile)) break;
    windowEnd += Math.max(8 * OVERHANG_BYTES, 2 * (windowEnd - indexer.position));
  }
  return {
    ...builder.finish(),
    seam: { first: indexer.first, next: indexer.position },
    lines: indexer.lines,
    layoutChanges: indexer.layoutChanges,
  };
}
