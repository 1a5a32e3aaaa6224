import { MAX_BINS, TEXT_BYTES } from '../../../formats/traces/slog1/layout';
import { ByteWriter } from './byte-writer';
import type { RecordStore } from './record-store';

/** Each type's bins in turn. A record adds to a bin the share of it that it covers. */
function fillBins(store: RecordStore, typeCount: number, start: number, end: number): Float64Array {
  const bins = new Float64Array(typeCount * MAX_BINS);
  const width = (end - start) / MAX_BINS;
  if (width === 0) return bins;
  for (let record = 0; record < store.count; record++) {
    const set = store.type[record] * MAX_BINS;
    const from = (store.start[record] - start) / width;
    const to = (store.end[record] - start) / width;
    const first = Math.min(from | 0, MAX_BINS - 1);
    const last = Math.min(to | 0, MAX_BINS - 1);
    if (first === last) {
      bins[set + first] += to - from;
      continue;
    }
    bins[set + first] += 1 - (from - first);
    for (let bin = first + 1; bin < last; bin++) bins[set + bin] += 1;
    bins[set + last] += to - last;
  }
  return bins;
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
  const bins = fillBins(store, labels.length, start, end);
  yield new ByteWriter().u32(labels.length).u32(MAX_BINS).f64(start).f64(end).finish();
  for (const [type, label] of labels.entries()) {
    const set = new ByteWriter()
      .u16(0)
      .u16(type)
      .u16(TEXT_BYTES)
      .text(label, { delimiter: '\n' })
      .u32(MAX_BINS);
    for (const bin of bins.subarray(type * MAX_BINS, (type + 1) * MAX_BINS)) set.f64(bin);
    yield set.finish();
  }
}
