/** Converters write MPI's calls with or without their prefix, and in any case. */
const MPI_CALL =
  /^(p?mpi_(?!init)|(i?[bsr]?send|i?recv|sendrecv|wait(all|any|some)?|barrier|bcast|(all)?(reduce|gatherv?|toallv?)|scatterv?|probe)$)/i;
/**
 * A rank stands out if it waits less than is usual by this share of the range, and by this share of the usual
 * waiting or, where ranks do little else, of the usual work.
 */
const SHARE_OF_RANGE = 0.02;
const SHARE_OF_USUAL = 0.15;

/** Whether time in a state of this name is spent on other ranks rather than on work. */
export function isWaiting(name: string): boolean {
  return MPI_CALL.test(name.trim());
}

/** The rank that waits least. Where ranks wait for each other, that is the one that they wait for. In seconds. */
export interface HoldUp {
  rank: string;
  waiting: number;
  /** The median of the other ranks. */
  usualWaiting: number;
  standsOut: boolean;
  /** The legend entry in which it most exceeds the median of the others, and by how much. */
  cause?: { entry: number; extra: number };
}

function median(values: number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** `ranks` has each rank's self time by legend entry, and `waits` marks the entries that are waiting. */
export function findHoldUp(
  ranks: Map<string, Map<number, number>>,
  waits: boolean[],
  rangeSeconds: number,
): HoldUp | undefined {
  const [least, ...others] = [...ranks]
    .map(([rank, times]) => {
      const waiting = [...times].reduce((sum, [entry, time]) => sum + (waits[entry] ? time : 0), 0);
      return { rank, times, waiting };
    })
    .sort((a, b) => a.waiting - b.waiting);
  if (!others.some(({ waiting }) => waiting > 0)) return undefined;
  const usualWaiting = median(others.map(({ waiting }) => waiting));
  const gap = usualWaiting - least.waiting;
  const [cause] = [...least.times]
    .filter(([entry]) => !waits[entry])
    .map(([entry, time]) => ({
      entry,
      extra: time - median(others.map(({ times }) => times.get(entry) ?? 0)),
    }))
    .filter(({ extra }) => extra > gap / 4)
    .sort((a, b) => b.extra - a.extra);
  const usual =
    usualWaiting < rangeSeconds ? Math.min(usualWaiting, rangeSeconds - usualWaiting) : usualWaiting;
  const standsOut = gap > Math.max(SHARE_OF_RANGE * rangeSeconds, SHARE_OF_USUAL * usual);
  return { rank: least.rank, waiting: least.waiting, usualWaiting, standsOut, cause };
}
