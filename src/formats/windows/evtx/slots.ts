import { isLeftOut } from './fill';
import type { Instance } from './instance';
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
