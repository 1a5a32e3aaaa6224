import type { ByteSource } from '../../../io/byte-source';
import type { TraceOverview } from '../../../model/trace';
import { addToBins } from '../stored-bins';
import { isSaneTime } from '../trace-builder';
import { Cursor, faultOf } from './cursor';
import { readDrawables, readShadows, spanOf } from './node';
import type { DirectoryEntry, Header, Legend } from './tables';

const BINS = 128;
const MAX_NODES = 64;
const MAX_BYTES = 4 * 1024 * 1024;

/** As many whole levels as fit the limits, the root first. */
function topOfTree(entries: DirectoryEntry[], maxNodes: number): DirectoryEntry[] {
  const byDepth = entries.toSorted((a, b) => b.depth - a.depth);
  let taken = 0;
  for (let node = 0, bytes = 0; node < Math.min(maxNodes, byDepth.length); node++) {
    bytes += byDepth[node].size;
    if (bytes > MAX_BYTES) break;
    if (byDepth[node].depth !== byDepth[node + 1]?.depth) taken = node + 1;
  }
  return byDepth.slice(0, taken);
}

/** Sums the drawables in the top of the tree and the shadows of all that is below it. */
export async function readOverview(
  source: ByteSource,
  { hasCounts }: Header,
  entries: DirectoryEntry[],
  { categories }: Legend,
  maxNodes = MAX_NODES,
): Promise<TraceOverview | undefined> {
  const top = topOfTree(entries, maxNodes);
  if (top.length === 0 || top.some(({ offset, size }) => offset + size > source.size)) return undefined;
  const nodes = await Promise.all(
    top.map(async ({ offset, size }) => new Cursor(await source.read(offset, offset + size))),
  );
  const span = spanOf(nodes[0]);
  const width = span ? (span.end - span.start) / BINS : 0;
  if (!span || width === 0) return undefined;

  const sets = new Map<number, Float64Array>();
  const add = (category: number, start: number, end: number, share: number): void => {
    if (start === end || !isSaneTime(start) || !isSaneTime(end) || !(share > 0) || !categories.has(category))
      return;
    const bins = sets.get(category) ?? new Float64Array(BINS);
    sets.set(category, bins);
    addToBins(
      bins,
      (Math.min(start, end) - span.start) / width,
      (Math.max(start, end) - span.start) / width,
      share,
    );
  };
  const lowestRead = top[top.length - 1].depth;
  const fault = faultOf(() => {
    for (const cursor of nodes) {
      const { view } = cursor;
      readDrawables(cursor, ({ category, firstVertex, lastVertex }) =>
        add(category, view.getFloat64(firstVertex), view.getFloat64(lastVertex), 1),
      );
      readShadows(cursor, hasCounts, (depth, ...shadow) => depth < lowestRead && add(...shadow));
    }
  });
  const series = [...categories].flatMap(([index, category]) => {
    const bins = sets.get(index);
    return bins ? [{ category, bins: [...bins] }] : [];
  });
  return fault || series.some(({ bins }) => !bins.every(Number.isFinite)) ? undefined : { ...span, series };
}
