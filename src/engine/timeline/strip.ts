import type { Pause } from '../../analysis/timeline/intervals';
import type { TimeRange } from '../../model/time';
import type { BuiltScene } from './build-scene';
import type { Layer } from './layer';
import type { Strip, StripContent } from './scene-types';

function addTo(sum: Float64Array, values: Float64Array): Float64Array {
  return sum.map((value, bin) => value + values[bin]);
}

/** Records are counted and states are shares of time, so the strip holds one or the other. */
export async function stripOf(
  { scene, logs, intervals, isFiltered }: BuiltScene,
  count: number,
  wanted: StripContent | undefined,
  pause: Pause,
): Promise<Strip | undefined> {
  if (scene.overview || !scene.extent) return scene.overview;
  const range: TimeRange = scene.extent;
  const hasOtherContent = logs !== undefined && intervals.length > 0;
  const showsLogs = logs && !(hasOtherContent && wanted === 'states');
  const layers: Layer[] = showsLogs ? [logs] : intervals;
  // A count of instants would dwarf the shares, so they are stacked only where there is nothing else.
  const hasLengths = scene.legend.some(({ kind }) => kind === 'state' || kind === 'arrow');
  const seriesOf = async (appliesFilter: boolean): Promise<Strip['series']> => {
    const sums = new Map<number, Float64Array>();
    for (const layer of layers) {
      for (const [entry, bins] of await layer.bins(range, count, appliesFilter, pause)) {
        if (hasLengths && scene.legend[entry]?.kind === 'event') continue;
        sums.set(entry, addTo(sums.get(entry) ?? new Float64Array(count), bins));
      }
    }
    return [...sums].map(([entry, bins]) => ({ entry, bins }));
  };
  const isArrow = (entry: number): number => Number(scene.legend[entry].kind === 'arrow');
  const series = (await seriesOf(true)).sort((a, b) => isArrow(a.entry) - isArrow(b.entry));
  await pause();
  const unfiltered = isFiltered
    ? (await seriesOf(false)).map(({ bins }) => bins).reduce(addTo, new Float64Array(count))
    : undefined;
  return { range, content: showsLogs ? 'records' : 'states', hasOtherContent, series, unfiltered };
}
