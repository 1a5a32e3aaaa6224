import { addField } from '../../../model/record';
import { emptyEvent, Head, setSystemValue, type WindowsEvent } from '../event';
import { EventError } from '../xml-tree';
import type { Chunk } from './chunk';
import { isLeftOut } from './fill';
import { Instance } from './instance';
import { FRAGMENT_HEADER_SIZE, RECORD_HEADER_SIZE, RECORD_TRAILER_SIZE, Token, ValueType } from './layout';
import { type DataPlan, type EventPlan, LITERAL } from './plan';
import { slotText } from './slots';

const MAX_INSTANCES = 8;

/** Arrays and nested XML change the shape of the tree. */
function areScalars(plan: DataPlan, values: Instance): boolean {
  return (
    values.firstCompound === values.count ||
    plan.every(({ index }) => index === LITERAL || values.typeOf(index) < ValueType.BinXml)
  );
}

/**
 * The quick way into a record that consists of instances of regular templates, as nearly all do.
 * One is reused for record after record. For any other record, use `readRecordXml`.
 */
export class RegularRecord {
  /** The event's own instance, then those nested in its values. */
  readonly instances = Array.from({ length: MAX_INSTANCES }, () => new Instance());
  count = 0;
  plan!: EventPlan;

  /** False if the record is not regular, or is damaged. */
  read(chunk: Chunk, start: number, size: number): boolean {
    try {
      return this.readInstances(chunk, start + RECORD_HEADER_SIZE, start + size - RECORD_TRAILER_SIZE);
    } catch (error) {
      if (error instanceof EventError) return false;
      throw error;
    }
  }

  /** The event's data if they are a plain list of named values, and otherwise undefined. */
  plainData(): { plan: DataPlan; values: Instance } | undefined {
    const [top, nested] = this.instances;
    const { payload } = this.plan;
    if (typeof payload !== 'number')
      return payload && areScalars(payload, top) ? { plan: payload, values: top } : undefined;
    if (top.typeOf(payload) === ValueType.Null) return { plan: [], values: top };
    const isInPayload =
      this.count === 2 &&
      nested.starts[0] > top.starts[payload] &&
      nested.starts[0] <= top.starts[payload + 1];
    const plan = isInPayload ? nested.template.plan.data : undefined;
    return plan && areScalars(plan, nested) ? { plan, values: nested } : undefined;
  }

  /** The event without its time, or undefined if its payload needs a tree after all. */
  toEvent(): WindowsEvent | undefined {
    const data = this.plainData();
    if (!data) return undefined;
    const [values] = this.instances;
    const { system } = this.plan;
    const event = emptyEvent();
    for (const slot of data.plan) {
      if (!isLeftOut(slot.dependency, data.values))
        addField(event.data, slot.name, slotText(slot, data.values));
    }
    for (const slot of system) {
      const { head, field } = slot.role;
      if (field !== undefined || (head !== undefined && head !== Head.Time))
        setSystemValue(event, slot.role, slotText(slot, values));
    }
    return event;
  }

  private readInstances(chunk: Chunk, start: number, end: number): boolean {
    const { bytes } = chunk;
    const [top] = this.instances;
    if (bytes[start] !== Token.Fragment || bytes[start + FRAGMENT_HEADER_SIZE] !== Token.Instance)
      return false;
    top.read(chunk, start + FRAGMENT_HEADER_SIZE, end);
    const { event } = top.template.plan;
    if (!event) return false;
    this.plan = event;
    this.count = 1;
    for (let position = 0; position < this.count; position++) {
      const values = this.instances[position];
      if (!values.template.plan.isRegular) return false;
      for (let index = values.firstCompound; index < values.count; index++) {
        const type = values.typeOf(index);
        if (type < ValueType.BinXml) continue;
        if (position === 0 && index !== event.payload && event.system.some((slot) => slot.index === index))
          return false;
        if (
          type === ValueType.BinXml &&
          !this.readNested(chunk, values.starts[index], values.starts[index + 1])
        )
          return false;
      }
    }
    return true;
  }

  private readNested(chunk: Chunk, start: number, end: number): boolean {
    const { bytes } = chunk;
    let at = start;
    while (at < end && bytes[at] !== Token.End) {
      if (bytes[at] === Token.Fragment) at += FRAGMENT_HEADER_SIZE;
      else if (bytes[at] === Token.Instance && this.count < MAX_INSTANCES)
        at = this.instances[this.count++].read(chunk, at, end);
      else return false;
    }
    return at <= end;
  }
}
