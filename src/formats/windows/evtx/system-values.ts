import { isLeftOut } from './fill';
import type { Instance } from './instance';
import { ValueType } from './layout';
import { LITERAL, type Slot } from './plan';
import { FIXED_SIZE } from './values';

export function slotText(slot: Slot, values: Instance): string {
  if (isLeftOut(slot.dependency, values)) return '';
  return slot.index === LITERAL ? slot.literal : values.textOf(slot.index);
}

/** Where a slot's value starts if it has the given type, and otherwise -1. */
export function startOf(slot: Slot, type: number, values: Instance): number {
  const { index } = slot;
  if (index === LITERAL || values.typeOf(index) !== type || isLeftOut(slot.dependency, values)) return -1;
  return FIXED_SIZE[type] === 0 || FIXED_SIZE[type] === values.sizeOf(index) ? values.starts[index] : -1;
}

const SLOTS = 256;
const MAX_REPEATED_BYTES = 256;

function spells(view: DataView, start: number, size: number, text: string): boolean {
  const end = start + size;
  let at = start;
  if (2 * text.length > size) return false;
  for (let i = 0; i < text.length; i++, at += 2)
    if (view.getUint16(at, true) !== text.charCodeAt(i)) return false;
  for (; at < end; at++) if (view.getUint8(at) !== 0) return false;
  return true;
}

const recentTexts = Array.from({ length: SLOTS }, () => '');

/** As `slotText`, but makes no new string for a value seen lately. For providers, channels and computers. */
export function repeatedText(slot: Slot, values: Instance): string {
  const start = startOf(slot, ValueType.String, values);
  const size = start < 0 ? 0 : values.sizeOf(slot.index);
  if (size < 4 || size > MAX_REPEATED_BYTES) return slotText(slot, values);
  const { view } = values.chunk;
  const hash =
    Math.imul(
      view.getInt32(start + size - 4) ^ (view.getUint16(start + (size >> 1)) * 31 + size),
      0x9e3779b1,
    ) >>> 24;
  return spells(view, start, size, recentTexts[hash])
    ? recentTexts[hash]
    : (recentTexts[hash] = slotText(slot, values));
}
