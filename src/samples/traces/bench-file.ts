import { SolverRun } from './solver-run';

export interface SlogBenchFile extends Iterable<Uint8Array> {
  /** Logical records, each counted once. */
  recordCount: number;
}

/** A SLOG1 trace of exactly `recordCount` records, made anew each time that it is iterated. */
export function slogBenchFile(recordCount: number, rankCount: number, seed: number): SlogBenchFile {
  if (!(rankCount >= 1 && rankCount <= 0x10000)) throw new RangeError('SLOG1 holds 1 to 65,536 ranks.');
  return {
    recordCount,
    *[Symbol.iterator]() {
      const run = new SolverRun(rankCount, seed, recordCount);
      while (run.encoder.records.count < recordCount) run.step();
      yield* run.encoder.encode();
    },
  };
}
