import { consecutive, orderByKeys } from '../../analysis/sort-rows';
import type { RecordDecoder } from '../../formats/format';

const MAX_BLOCK_BYTES = 9 * 1024 * 1024;

/** One read that covers several records. */
export interface BlockPlan {
  start: number;
  end: number;
  /** Where the blocks that follow this one without a gap end. */
  until: number;
  /** Positions in the list of records. */
  members: Uint32Array;
}

let inOrder: Uint32Array = new Uint32Array(0);

/** Records nearly always come in the order of the file, and then one list of positions serves every job. */
function orderOf(offsets: Float64Array): Uint32Array {
  for (let i = 1; i < offsets.length; i++) if (offsets[i] < offsets[i - 1]) return orderByKeys(offsets);
  if (inOrder.length < offsets.length) inOrder = consecutive(0, offsets.length);
  return inOrder.subarray(0, offsets.length);
}

/** Groups records into reads. Records less than `maxGap` bytes apart share one. */
export function planBlocks(
  offsets: Float64Array,
  lengths: Uint32Array,
  frame: RecordDecoder['frame'],
  maxGap: number,
  maxBytes = MAX_BLOCK_BYTES,
): BlockPlan[] {
  const order = orderOf(offsets);
  const plans: BlockPlan[] = [];
  let first = 0;
  let start = 0;
  let end = 0;
  for (let i = 0; i < order.length; i++) {
    let from = offsets[order[i]];
    let to = from + lengths[order[i]];
    if (frame) {
      from -= (from - frame.origin) % frame.size;
      to = Math.max(to, from + frame.size);
    }
    if (i > first && to > end && (from - end > maxGap || to - start > maxBytes)) {
      plans.push({ start, end, until: end, members: order.subarray(first, i) });
      first = i;
      start = from - end > maxGap ? from : Math.min(from, end);
    }
    if (i === 0) start = from;
    if (to > end) end = to;
  }
  if (order.length > 0) plans.push({ start, end, until: end, members: order.subarray(first) });
  for (let at = plans.length - 1; at > 0; at--) {
    if (plans[at].start <= plans[at - 1].end) plans[at - 1].until = plans[at].until;
  }
  return plans;
}
