import { type Columns, NO_TIME, resized, UNINDEXED } from '../../model/columns';
import { inSlices, type Pause } from './intervals';
import { CLASS_COUNT, classOf } from './log-counts';

const BLOCK_BITS = 10;
const BLOCK = 1 << BLOCK_BITS;
/** A block with more pairs than this would save little, so it is counted row by row. */
const MAX_PAIRS = BLOCK / 4;
/** A packed pair is `code << CODE_SHIFT | class << COUNT_BITS | count`. */
const COUNT_BITS = 12;
const CODE_SHIFT = 16;

/** The columns that are counted. `codes` gives each row's lane. */
export type Counted = Pick<Columns, 'severity' | 'flags'> & { codes: Uint16Array };

/**
 * The level-of-detail index of logs. For each 1,024 consecutive rows of a list, it keeps how many there are of
 * each pair of lane and severity: at most a byte a record, and usually a tenth of that.
 */
export class BlockCounts {
  private constructor(
    readonly rows: Uint32Array,
    private readonly pairs: Uint32Array,
    /** A block's pairs run from its entry here up to the next. One with none is counted row by row. */
    private readonly firstPair: Uint32Array,
  ) {}

  static async of(rows: Uint32Array, columns: Counted, pause: Pause): Promise<BlockCounts> {
    const firstPair = new Uint32Array((rows.length >>> BLOCK_BITS) + 1);
    const tally = new Uint16Array((UNINDEXED + 1) << (CODE_SHIFT - COUNT_BITS));
    const seen = new Uint32Array(BLOCK);
    let pairs = new Uint32Array(BLOCK);
    let used = 0;
    await inSlices(rows.length - (rows.length % BLOCK), pause, (from, to) => {
      for (let first = from; first < to; first += BLOCK) {
        const count = tallyBlock(rows, first, columns, tally, seen);
        if (used + MAX_PAIRS > pairs.length) pairs = resized(pairs, 2 * pairs.length);
        for (let at = 0; at < count; at++) {
          if (count <= MAX_PAIRS) pairs[used++] = (seen[at] << COUNT_BITS) | tally[seen[at]];
          tally[seen[at]] = 0;
        }
        firstPair[(first >>> BLOCK_BITS) + 1] = used;
      }
    });
    return new BlockCounts(rows, pairs.slice(0, used), firstPair);
  }

  /** Adds each timed row from one position up to another to `counts[slotOf[its code] * CLASS_COUNT + its class]`. */
  add(from: number, to: number, columns: Counted, slotOf: Uint32Array, counts: Uint32Array): void {
    const { rows, pairs, firstPair } = this;
    const { severity, flags, codes } = columns;
    for (let at = from; at < to;) {
      const past = Math.min(to, (at | (BLOCK - 1)) + 1);
      const block = at >>> BLOCK_BITS;
      if (past - at === BLOCK && firstPair[block + 1] > firstPair[block]) {
        for (let each = firstPair[block]; each < firstPair[block + 1]; each++) {
          const pair = pairs[each];
          counts[slotOf[pair >>> CODE_SHIFT] * CLASS_COUNT + ((pair & 0xffff) >>> COUNT_BITS)] +=
            pair & 0xfff;
        }
        at = past;
      }
      for (; at < past; at++) {
        const row = rows[at];
        if ((flags[row] & NO_TIME) === 0) counts[slotOf[codes[row]] * CLASS_COUNT + classOf(severity[row])]++;
      }
    }
  }
}

/** Counts a block into `tally`, lists the pairs that it has in `seen`, and returns how many they are. */
function tallyBlock(
  rows: Uint32Array,
  first: number,
  { severity, flags, codes }: Counted,
  tally: Uint16Array,
  seen: Uint32Array,
): number {
  let count = 0;
  for (let at = first; at < first + BLOCK; at++) {
    const row = rows[at];
    if (flags[row] & NO_TIME) continue;
    const pair = (codes[row] << (CODE_SHIFT - COUNT_BITS)) | classOf(severity[row]);
    if (tally[pair]++ === 0) seen[count++] = pair;
  }
  return count;
}
