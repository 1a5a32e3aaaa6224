import { SolverRun } from './solver-run';

const RANKS = 8;
const STEPS = 36;
const SEED = 1;

/** A SLOG1 trace of a small MPI run, in the middle of which rank 5 holds up the others. */
export function traceSample(): Uint8Array {
  const run = new SolverRun(RANKS, SEED);
  for (let step = 0; step < STEPS; step++) run.step();
  const parts = [...run.encoder.encode()];
  const file = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    file.set(part, at);
    at += part.length;
  }
  return file;
}
