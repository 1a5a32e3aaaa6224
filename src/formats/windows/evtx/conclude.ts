import { ProblemList } from '../../../model/problem';
import type { Conclusion, Fact } from '../../format';
import type { EvtxLayout } from './file-header';
import type { ChunkNote, EvtxNotes } from './index-chunks';
import { CHUNK_SIZE } from './layout';

/** Slots are filled from the first, so one without a chunk before the last one in use has lost it. */
function reportLostChunks(layout: EvtxLayout, notes: EvtxNotes[], problems: ProblemList): void {
  const wholeSlots = Math.floor((layout.end - layout.origin) / CHUNK_SIZE);
  const promisedEnd = layout.origin + Math.min(layout.promisedChunks, wholeSlots) * CHUNK_SIZE;
  const usedEnd = notes.reduce((end, { remainsEnd }) => Math.max(end, remainsEnd), promisedEnd);
  const offsets = notes.flatMap(({ chunks }) => chunks.map(({ offset }) => offset));
  let expected = layout.origin;
  for (const offset of [...offsets, usedEnd]) {
    const lost = (offset - expected) / CHUNK_SIZE;
    if (lost > 0) {
      const what =
        lost === 1
          ? 'A chunk has lost its header, so its'
          : `${lost.toLocaleString('en')} chunks have lost their headers, so their`;
      problems.add({ kind: 'damaged', message: `${what} events cannot be read.`, offset: expected });
    }
    expected = offset + CHUNK_SIZE;
  }
}

/** A full log reuses its oldest slot, so its chunks go by their first record id. */
function trueOrder(chunks: ChunkNote[], problems: ProblemList): Uint32Array | undefined {
  let count = 0;
  const placed = chunks
    .filter(({ records }) => records > 0)
    .map((chunk) => ({ ...chunk, position: (count += chunk.records) - chunk.records }));
  const sorted = placed.toSorted((a, b) => a.firstId - b.firstId);
  if (sorted.every((chunk, place) => chunk === placed[place])) return undefined;
  problems.add({
    kind: 'wrapped',
    message:
      'The log has wrapped: newer events have overwritten older ones. The oldest that remain are here.',
    offset: sorted[0].offset,
  });
  const order = new Uint32Array(count);
  let next = 0;
  for (const { position, records } of sorted) for (let i = 0; i < records; i++) order[next++] = position + i;
  return order;
}

function usage({ origin, end }: EvtxLayout, chunks: ChunkNote[]): Fact[] {
  const slots = Math.ceil((end - origin) / CHUNK_SIZE);
  const usedBytes = chunks.reduce((sum, chunk) => sum + chunk.usedBytes, 0);
  return [
    { name: 'chunks', value: `${chunks.length.toLocaleString('en')} of ${slots.toLocaleString('en')}` },
    { name: 'filled', value: `${Math.round((100 * usedBytes) / (Math.max(1, slots) * CHUNK_SIZE))}%` },
  ];
}

export function concludeEvtx(layout: EvtxLayout, notes: EvtxNotes[]): Conclusion {
  const chunks = notes.flatMap((note) => note.chunks);
  const problems = new ProblemList();
  reportLostChunks(layout, notes, problems);
  const order = trueOrder(chunks, problems);
  return { facts: usage(layout, chunks), problems: problems.toArray(), order };
}
