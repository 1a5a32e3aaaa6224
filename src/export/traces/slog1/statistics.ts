import { addToBins } from '../../../formats/traces/stored-bins';
import { MAX_BINS, TEXT_BYTES } from '../../../formats/traces/slog1/layout';
import { ByteWriter } from './byte-writer';
import type { RecordStore } from './record-store';

function fillBins(store: RecordStore, typeCount: number, start: number, end: number): Float64Array[] {
  const sets = Array.from({ length: typeCount }, () => new Float64Array(MAX_BINS));
  const width = (end - start) / MAX_BINS;
  for (let record = 0; width > 0 && record < store.count; record++) {
    const from = (store.start[record] - start) / width;
    addToBins(sets[store.type[record]], from, (store.end[record] - start) / width, 1);
  }
  return sets;
}

/** `labels` has an entry for each type, from 0. */
export function* encodeStatistics(
  store: RecordStore,
  labels: string[],
  start: number,
  end: number,
): Iterable<Uint8Array> {
  if (store.count === 0) {
    yield new ByteWriter().u32(0).u32(0).finish();
    return;
  }
  const sets = fillBins(store, labels.length, start, end);
  yield new ByteWriter().u32(labels.length).u32(MAX_BINS).f64(start).f64(end).finish();
  for (const [type, label] of labels.entries()) {
    const set = new ByteWriter()
      .u16(0)
      .u16(type)
      .u16(TEXT_BYTES)
      .text(label, { delimiter: '\n' })
      .u32(MAX_BINS);
    for (const bin of sets[type]) set.f64(bin);
    yield set.finish();
  }
}
