import { Slog1Encoder } from '../../export/traces/slog1/encoder';
import type { ShapeDescription } from '../../export/traces/slog1/legend';
import type { Place, Shape } from '../../export/traces/slog1/record-store';
import { Random } from '../random';

const SHAPES = {
  init: { label: 'MPI_Init', colour: 'SlateGray' },
  step: { label: 'time step', colour: 'LightSteelBlue' },
  compute: { label: 'compute', colour: 'SteelBlue', argumentNames: ['step'] },
  refine: { label: 'refine mesh', colour: 'DarkOrchid' },
  exchange: { label: 'halo exchange', colour: 'wheat' },
  send: { label: 'MPI_Send', colour: 'MediumSeaGreen', argumentNames: ['dest', 'tag', 'bytes'] },
  receive: { label: 'MPI_Recv', colour: 'orange', argumentNames: ['source', 'tag', 'bytes'] },
  reduce: { label: 'MPI_Allreduce', colour: 'IndianRed' },
  checkpoint: { label: 'write checkpoint', colour: 'turquoise3', argumentNames: ['step'] },
  message: { label: 'forward arrow', colour: 'white', isArrow: true, argumentNames: ['tag', 'bytes'] },
} satisfies Record<string, ShapeDescription>;

type ShapeName = keyof typeof SHAPES;

const MILLISECOND = 1e-3;
/** Between one state and the next, so that none touch. */
const PAUSE = 5e-6;
const STEPS_PER_CHECKPOINT = 12;
/** In each such cycle of steps, one rank has extra work for the middle third. */
const STEPS_PER_CYCLE = 36;

/**
 * An invented MPI solver on a ring of ranks. Each step computes, swaps halos with both neighbours and
 * reduces, so a rank with extra work keeps its neighbours in MPI_Recv and everyone in MPI_Allreduce.
 */
export class SolverRun {
  readonly encoder = new Slog1Encoder();
  private readonly random: Random;
  private readonly places: Place[];
  private readonly shapes = new Map<ShapeName, Shape | undefined>();
  /** Each rank's present time. */
  private readonly now: Float64Array;
  private steps = 0;

  /** Records past `recordLimit` are not logged. */
  constructor(
    rankCount: number,
    seed: number,
    private readonly recordLimit = Infinity,
  ) {
    this.random = new Random(seed);
    this.now = new Float64Array(rankCount);
    this.places = Array.from({ length: rankCount }, (_, node) => ({ node, cpu: 0, thread: 0 }));
    this.places.forEach((place, rank) => {
      this.encoder.addThread(place, rank);
      this.spend('init', rank, this.about(4));
    });
  }

  step(): void {
    const step = ++this.steps;
    const stepStart = this.now.slice();
    this.compute(step);
    const exchangeStart = this.now.slice();
    this.shift(1);
    this.shift(-1);
    this.closeAll('exchange', exchangeStart);
    const lastArrival = this.now.reduce((latest, time) => Math.max(latest, time));
    this.now.forEach((time, rank) => this.spend('reduce', rank, lastArrival - time + this.about(0.3)));
    this.closeAll('step', stepStart);
    if (step % STEPS_PER_CHECKPOINT !== 0) return;
    this.now.forEach((_, rank) => this.spend('checkpoint', rank, this.about(7), [step]));
  }

  private compute(step: number): void {
    const { now } = this;
    const isUneven = Math.floor(((step % STEPS_PER_CYCLE) * 3) / STEPS_PER_CYCLE) === 1;
    const slowRank = (5 + 7 * Math.floor(step / STEPS_PER_CYCLE)) % now.length;
    for (let rank = 0; rank < now.length; rank++) {
      const start = now[rank];
      now[rank] += this.about(3);
      if (isUneven && rank === slowRank) this.spend('refine', rank, this.about(12));
      now[rank] += this.about(3);
      this.log('compute', start, now[rank], rank, rank, [step]);
      now[rank] += PAUSE;
    }
  }

  /** Every rank sends to its neighbour on one side, and receives from the other. */
  private shift(direction: 1 | -1): void {
    const { now } = this;
    const neighbour = (rank: number, side: number): number => (rank + side + now.length) % now.length;
    const [tag, bytes] = direction === 1 ? [1, 65_536] : [2, 32_768];
    const sent = now.slice();
    for (let rank = 0; rank < now.length; rank++) {
      this.spend('send', rank, this.about(0.15), [neighbour(rank, direction), tag, bytes]);
      sent[rank] = (sent[rank] + now[rank]) / 2;
    }
    for (let rank = 0; rank < now.length; rank++) {
      const source = neighbour(rank, -direction);
      const arrival = Math.max(now[rank], sent[source] + this.about(0.4));
      this.log('message', sent[source], arrival, source, rank, [tag, bytes]);
      this.spend('receive', rank, arrival - now[rank] + this.about(0.04), [source, tag, bytes]);
    }
  }

  private about(milliseconds: number): number {
    return milliseconds * MILLISECOND * (0.85 + 0.3 * this.random.next());
  }

  /** A state from the rank's present time on, and a moment's pause after it. */
  private spend(name: ShapeName, rank: number, seconds: number, values: number[] = []): void {
    const start = this.now[rank];
    this.log(name, start, start + seconds, rank, rank, values);
    this.now[rank] = start + seconds + PAUSE;
  }

  private closeAll(name: ShapeName, starts: Float64Array): void {
    for (let rank = 0; rank < starts.length; rank++) {
      // A parent opens just before its first child.
      this.log(name, starts[rank] - PAUSE / 2, this.now[rank], rank, rank, []);
      this.now[rank] += PAUSE;
    }
  }

  private log(name: ShapeName, start: number, end: number, from: number, to: number, values: number[]): void {
    const { legend, records } = this.encoder;
    if (records.count >= this.recordLimit) return;
    let shape = this.shapes.get(name);
    if (!shape) this.shapes.set(name, (shape = legend.define(SHAPES[name])));
    if (shape) records.add(shape, start, end, this.places[from], this.places[to], values);
  }
}
