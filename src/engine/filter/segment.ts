import type { Expression, Term } from '../../query/expression';
import { allocateTruths, combine, decided, MAYBE, negate, NO, type Truths, YES } from './truth';

function evaluate(expression: Expression, truthsOf: Map<Term, Truths>): Truths {
  if (expression.kind === 'not') return negate(evaluate(expression.part, truthsOf));
  if (!('parts' in expression)) return truthsOf.get(expression) ?? MAYBE;
  const { kind, parts } = expression;
  return parts.reduce<Truths>(
    (all, part) => combine(kind, all, evaluate(part, truthsOf)),
    kind === 'and' ? YES : NO,
  );
}

/** Consecutive rows, judged by the index as far as it goes. */
export class Segment {
  /** 1 for each row that surely passes. */
  readonly passes: Uint8Array;
  readonly hasMatches: boolean;
  /** The rows that only the file can decide. */
  readonly undecided: Uint32Array;

  /** `truthsOf` holds the expression's terms from left to right. `wanted` spares other rows their reading. */
  constructor(
    expression: Expression,
    private readonly truthsOf: Map<Term, Truths>,
    private readonly firstRow: number,
    count: number,
    wanted?: Uint8Array,
  ) {
    const result = evaluate(expression, truthsOf);
    const truths = typeof result === 'number' ? allocateTruths(count).fill(result) : result;
    const { passes, hasMatches, hasUndecided } = decided(truths);
    const rows = new Uint32Array(hasUndecided ? count : 0);
    let found = 0;
    for (let i = 0; i < rows.length; i++) {
      if ((truths[i] & YES) === MAYBE && (!wanted || wanted[firstRow + i] === 1))
        rows[found++] = firstRow + i;
    }
    this.hasMatches = hasMatches;
    this.passes = passes.subarray(0, count);
    this.undecided = rows.subarray(0, found);
  }

  /** `MatchJob.known` for some of the rows. */
  knownOf(rows: Uint32Array): Uint8Array {
    const { firstRow } = this;
    const known = new Uint8Array(this.truthsOf.size * rows.length);
    let at = 0;
    for (const truths of this.truthsOf.values()) {
      if (typeof truths === 'number') known.fill(truths, at, at + rows.length);
      else for (let i = 0; i < rows.length; i++) known[at + i] = truths[rows[i] - firstRow];
      at += rows.length;
    }
    return known;
  }
}
