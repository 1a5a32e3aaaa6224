import type { Category, TraceKind } from '../../../model/trace';

export const HEADER_BYTES = 74;
export const THREAD_BYTES = 18;
export const DEFINITION_BYTES = 7;
export const DIRECTORY_HEADER_BYTES = 20;
export const SLOT_BYTES = 24;
export const FRAME_HEADER_BYTES = 32;
export const STATISTICS_HEADER_BYTES = 24;
/** The size of a text field in version 0.9. */
export const TEXT_BYTES = 35;
export const MAX_BINS = 512;

/** A frame's sectors, in their order on disk. */
export const CURRENT = 0;
export const INCOMING = 1;
export const PASSING = 2;
export const OUTGOING = 3;

/** Bits of the record class. */
export const FIXED_ARGUMENTS = 64;
export const ARROW = 128;

/** Where a record's parts are. An arrow has a second place directly after the first. */
export const RecordAt = { size: 0, class: 2, type: 4, piece: 6, start: 7, duration: 15, place: 23 } as const;
/** A place is a 16-bit node, an 8-bit CPU and a 32-bit thread. */
export const PLACE_BYTES = 7;
export const ADDRESS_BYTES = 4;

export const PIECE_NAMES = ['middle', 'first', 'last', 'whole'];

export interface IntervalType {
  label: string;
  className: string;
  colour?: string;
}

export interface Definition {
  associations: number;
  arguments: number;
}

export interface Slog1Layout {
  /** 4, or 0 in version 0.7, whose records have no instruction address. */
  addressBytes: number;
  types: Map<number, IntervalType>;
  /** Both by `definitionKey`. */
  argumentNames: Map<number, string[]>;
  definitions: Map<number, Definition>;
  /** By `threadKey`. */
  ranks: Map<number, number>;
  /** Where each frame starts, ascending. */
  frames: Float64Array;
  /** The last frame that is all there, where later ones may be lost; otherwise Infinity. */
  lastWholeFrame: number;
}

export function definitionKey(type: number, piece: number): number {
  return type * 4 + piece;
}

export function threadKey(node: number, thread: number): number {
  return thread * 0x10000 + node;
}

/** The size of a record with no associations and no arguments. */
export function bareSize(recordClass: number, addressBytes: number): number {
  return RecordAt.place + (recordClass & ARROW ? 2 * PLACE_BYTES : PLACE_BYTES) + addressBytes;
}

/** The label alone says that an arrow is stored receiver first. */
export function isBackwardLabel(label: string): boolean {
  return /backward/i.test(label);
}

export function labelOf(types: Map<number, IntervalType>, type: number): string {
  return types.get(type)?.label || `type ${type}`;
}

export function categoryOf(types: Map<number, IntervalType>, type: number, kind: TraceKind): Category {
  const category: Category = { name: labelOf(types, type), kind };
  const colour = types.get(type)?.colour;
  if (colour) category.colour = colour;
  if (kind === 'arrow' && isBackwardLabel(category.name)) category.backward = true;
  return category;
}
