import { type Problem, ProblemList } from '../../../model/problem';
import { PIECE_BEGINS, PIECE_ENDS } from '../../../model/trace';
import { definitionKey, labelOf, RecordAt, type Slog1Layout } from './layout';

/** For each (node, thread, type), its pieces as runs of start time, piece code and offset. */
export type PieceNotes = Map<string, number[]>;
const RUN = 3;

/** Notes the pieces in one range. Their partners may be in any other. */
export class PieceCollector {
  private readonly notes: PieceNotes = new Map();

  constructor(private readonly layout: Slog1Layout) {}

  add(view: DataView, at: number, offset: number): void {
    const type = view.getUint16(at + RecordAt.type);
    const { addressBytes, definitions } = this.layout;
    // Writers of version 0.7 put any code on whole records. Their types have no first piece.
    if (addressBytes === 0 && !definitions.has(definitionKey(type, PIECE_BEGINS))) return;
    const key = `${view.getUint16(at + RecordAt.place)} ${view.getUint32(at + RecordAt.place + 3)} ${type}`;
    let runs = this.notes.get(key);
    if (!runs) this.notes.set(key, (runs = []));
    runs.push(view.getFloat64(at + RecordAt.start), view.getUint8(at + RecordAt.piece), offset);
  }

  finish(): PieceNotes {
    return this.notes;
  }
}

/** In time order, a last piece closes everything pending on its thread and of its type. */
export function findUnpairedPieces(layout: Slog1Layout, notes: PieceNotes[]): Problem[] {
  const parts = new Map<string, number[][]>();
  for (const [key, runs] of notes.flatMap((ofRange) => [...ofRange])) {
    parts.set(key, [...(parts.get(key) ?? []), runs]);
  }
  const problems = new ProblemList();
  for (const [key, ofKey] of parts) {
    const runs = ofKey.flat();
    const [node, thread, type] = key.split(' ').map(Number);
    const report = (run: number, fault: string): void => {
      const name = labelOf(layout.types, type);
      const message = `The piece of "${name}" at ${runs[run]} s on node ${node}, thread ${thread} ${fault}.`;
      problems.add({ kind: 'unpaired', message, offset: runs[run + 2] });
    };
    const inTimeOrder = Array.from({ length: runs.length / RUN }, (_, piece) => piece * RUN);
    inTimeOrder.sort((a, b) => runs[a] - runs[b]);
    let pending: number | undefined;
    for (const run of inTimeOrder) {
      if (runs[run + 1] !== PIECE_ENDS) pending ??= run;
      else if (pending === undefined) report(run, 'has no first piece');
      else pending = undefined;
    }
    if (pending !== undefined) report(pending, 'has no last piece');
  }
  return problems.toArray();
}
