import type { Batch, IndexRange } from '../../formats/format';
import type { Workspace } from '../workspace';
import type { OpenFile } from './open-file';

const RANGE_BYTES = 8 * 1024 * 1024;
/** The first range is this much smaller, so that the first rows show at once. */
const FIRST_RANGE_SHARE = 1 / 32;

export interface Stretch {
  start: number;
  end: number;
  unit: number;
}

export type IndexedRange = { range: IndexRange; next: number } & ({ batch: Batch } | { error: unknown });

function* cut({ start, end, unit }: Stretch, rangeBytes: number): Generator<IndexRange> {
  // Opening many small files goes faster with one range each.
  let wanted = end - start > 2 * rangeBytes ? rangeBytes * FIRST_RANGE_SHARE : rangeBytes;
  for (let from = start; from < end; wanted = rangeBytes) {
    const to = Math.min(end, from + Math.max(1, Math.floor(wanted / unit)) * unit);
    yield { start: from, end: to, exact: from === start };
    from = to;
  }
}

/**
 * Indexes a stretch of a file in parallel, and yields the batches in order. A worker has to guess where the
 * first record of its range starts, and which layout holds there. If the range before proves the guess
 * wrong, the range is indexed again, so the result is that of reading the file from its start.
 */
export async function* indexRanges(
  { pool, platform }: Workspace,
  file: OpenFile,
  stretch: Stretch,
  signal: AbortSignal,
): AsyncGenerator<IndexedRange> {
  let { layout } = file.sectionAt(stretch.start);
  let next = stretch.start;
  const run = (range: IndexRange): Promise<IndexedRange> =>
    pool.run('indexRange', { ...file.jobFor(layout), range }, signal).then(
      (batch) => ({ range, batch, next: batch.seam?.next ?? range.end }),
      (error: unknown) => ({ range, error, next: range.end }),
    );

  const ranges = cut(stretch, platform.rangeBytes ?? RANGE_BYTES);
  const underWay: { layout: unknown; result: Promise<IndexedRange> }[] = [];
  const keepWorkersBusy = (): void => {
    while (underWay.length < pool.depth) {
      const { value: range, done } = ranges.next();
      if (done) return;
      underWay.push({ layout, result: run(range) });
    }
  };

  keepWorkersBusy();
  let afterFailure = false;
  for (let guess = underWay.shift(); guess; guess = underWay.shift()) {
    let result = await guess.result;
    signal.throwIfAborted();
    keepWorkersBusy();
    if (next >= result.range.end) continue;
    const seam = 'batch' in result ? result.batch.seam : undefined;
    const fits = guess.layout === layout && (!seam || seam.first === next || afterFailure);
    // A failure gets a second try too: the worker may have died for a reason of its own.
    if (!fits || 'error' in result) {
      result = await run({ start: next, end: result.range.end, exact: !afterFailure });
      signal.throwIfAborted();
    }
    afterFailure = 'error' in result;
    next = result.next;
    if ('batch' in result) layout = result.batch.layoutChanges?.at(-1)?.layout ?? layout;
    yield result;
  }
}
