import { isSaneTime } from '../trace-builder';
import { type Cursor, NonsenseError } from './cursor';

const SPAN_BYTES = 16;
const NODE_ID_BYTES = 6;
const EXTENT_BYTES = 12;
const VERTEX_BYTES = 12;
const COMPOSITE = 1;

/** Where the parts of a primitive are. One instance is reused for every primitive. */
export class Primitive {
  start = 0;
  category = 0;
  infoStart = 0;
  infoEnd = 0;
  vertexCount = 0;
  firstVertex = 0;
  lastVertex = 0;

  read(cursor: Cursor): this {
    this.start = cursor.at;
    this.category = cursor.i32();
    this.infoStart = cursor.skip(cursor.shortCount());
    this.infoEnd = cursor.at;
    this.vertexCount = cursor.shortCount();
    if (this.vertexCount === 0) throw new NonsenseError('A primitive without a vertex.');
    this.firstVertex = cursor.skip(this.vertexCount * VERTEX_BYTES);
    this.lastVertex = cursor.at - VERTEX_BYTES;
    return this;
  }
}

/** `isState`: it is in the list of states and composites, not in that of arrows and events. */
export type PrimitiveVisitor = (primitive: Primitive, isState: boolean) => void;

/** One category's share of the time from `start` to `end`, in the subtree of a child of that depth. */
export type ShadowVisitor = (
  depth: number,
  category: number,
  start: number,
  end: number,
  share: number,
) => void;

/** Reads a node up to its shadows. A composite only groups its primitives, so it is they that are visited. */
export function readDrawables(cursor: Cursor, visit?: PrimitiveVisitor): void {
  cursor.skip(SPAN_BYTES + NODE_ID_BYTES + EXTENT_BYTES);
  const primitive = new Primitive();
  for (const isState of [false, true]) {
    for (let left = cursor.count(); left > 0; left--) {
      const tag = cursor.u8();
      if (tag > COMPOSITE) throw new NonsenseError('An unknown kind of drawable.');
      if (tag === COMPOSITE) {
        cursor.skip(4);
        cursor.skip(cursor.shortCount());
      }
      for (let members = tag === COMPOSITE ? cursor.shortCount() : 1; members > 0; members--) {
        primitive.read(cursor);
        visit?.(primitive, isState);
      }
    }
  }
}

/** Reads the rest of a node, after `readDrawables`. */
export function readShadows(cursor: Cursor, hasCounts: boolean, visit?: ShadowVisitor): void {
  const primitive = new Primitive();
  for (let buffers = cursor.count(); buffers > 0; buffers--) {
    const depth = cursor.view.getInt16(cursor.skip(SPAN_BYTES + NODE_ID_BYTES + EXTENT_BYTES) + SPAN_BYTES);
    for (let list = 0; list < 2; list++) {
      for (let shadows = cursor.count(); shadows > 0; shadows--) {
        primitive.read(cursor);
        const start = cursor.f64();
        const end = cursor.f64();
        cursor.skip(8);
        for (let weights = cursor.count(); weights > 0; weights--) {
          const category = cursor.i32();
          const share = cursor.f32();
          cursor.skip(hasCounts ? 12 : 4);
          visit?.(depth, category, start, end, share);
        }
      }
    }
  }
}

/** The time that the node at the cursor covers, if it is a possible one. The cursor stays. */
export function spanOf({ view, at }: Cursor): { start: number; end: number } | undefined {
  if (at + SPAN_BYTES > view.byteLength) return undefined;
  const [start, end] = [view.getFloat64(at), view.getFloat64(at + 8)];
  return isSaneTime(start) && isSaneTime(end) && start <= end ? { start, end } : undefined;
}
