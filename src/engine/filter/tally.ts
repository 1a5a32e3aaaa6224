import type { Storage } from '../../io/byte-source';
import { createValueGetter } from '../../model/record-value';
import { decoderFor, type RecordsJob, visitRecords } from '../scan/records-job';

/** A field in which every value differs must not fill the memory. */
const MAX_VALUES = 200_000;
const MAX_VALUE_CHARACTERS = 2000;

/** How many records have each value. */
export interface Tally {
  counts: Map<string, number>;
  /** Records whose values were too many, or too long, to count. */
  uncounted: number;
}

export function emptyTally(): Tally {
  return { counts: new Map(), uncounted: 0 };
}

export function addToTally(tally: Tally, value: string, count: number): void {
  const earlier = tally.counts.get(value);
  const hasRoom = tally.counts.size < MAX_VALUES && value.length <= MAX_VALUE_CHARACTERS;
  if (earlier === undefined && !hasRoom) tally.uncounted += count;
  else if (count > 0) tally.counts.set(value, (earlier ?? 0) + count);
}

/** Each item of a list counts by itself, as it does in a filter. */
export async function tallyValues(storage: Storage, job: RecordsJob & { name: string }): Promise<Tally> {
  const decoder = decoderFor(job);
  const getValue = createValueGetter(job.name);
  const tally = emptyTally();
  await visitRecords(storage, job, decoder, (_, block, offset, length) => {
    const value = getValue(decoder.decode(block, offset, length));
    if (Array.isArray(value)) for (const item of new Set(value)) addToTally(tally, item, 1);
    else if (value !== undefined) addToTally(tally, String(value), 1);
  });
  return tally;
}
