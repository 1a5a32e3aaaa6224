import { ARROW, FIXED_ARGUMENTS } from '../../../formats/traces/slog1/layout';
import { WHOLE_INTERVAL } from '../../../model/trace';
import { ByteWriter } from './byte-writer';
import type { Shape } from './record-store';

/** Jumpshot reads a type as a signed 16-bit number. */
export const MAX_TYPES = 0x8000;

export interface ShapeDescription {
  label: string;
  /** An X11 name. */
  colour: string;
  isArrow?: boolean;
  piece?: number;
  argumentNames?: string[];
  /** Some argument is a list. */
  isVariable?: boolean;
}

/** The interval types of a file being written: its display profile and its record definitions. */
export class Legend {
  /** For each type, its description by piece code. */
  private readonly types: Map<number, ShapeDescription>[] = [];
  private readonly typesByLook = new Map<string, number[]>();

  get labels(): string[] {
    return this.types.map((pieces) => [...pieces.values()][0].label);
  }

  /**
   * Call it once for each description. The pieces of a call share a type, but a piece has one list of
   * arguments, so another list takes another type of the same label. Undefined when the types run out.
   */
  define(description: ShapeDescription): Shape | undefined {
    const { label, colour, isArrow = false, piece = WHOLE_INTERVAL, isVariable } = description;
    const look = JSON.stringify([label, colour, isArrow]);
    const alike = this.typesByLook.get(look) ?? [];
    let type = alike.find((candidate) => !this.types[candidate].has(piece));
    if (type === undefined) {
      if (this.types.length === MAX_TYPES) return undefined;
      type = this.types.push(new Map()) - 1;
      alike.push(type);
      this.typesByLook.set(look, alike);
    }
    this.types[type].set(piece, description);
    return { recordClass: (isArrow ? ARROW : 0) | (isVariable ? 0 : FIXED_ARGUMENTS), type, piece };
  }

  encodeProfile(): Uint8Array {
    const entries = this.entries();
    const profile = new ByteWriter().u32(entries.length);
    for (const { type, piece, isArrow, label, colour, argumentNames = [] } of entries) {
      // Jumpshot knows an arrow by this class, and turns it round unless the label's field says "forward".
      // It searches past the NUL, where other readers stop, so the label can stay as it is.
      const afterEnd = isArrow && !/forward|backward/i.test(label) ? 'forward' : '';
      for (const field of [type, piece, isArrow ? 'message' : 'state']) profile.text(field);
      profile.text(label, { afterEnd }).text(colour);
      const names = argumentNames.length > 0 ? [1, argumentNames.length, ...argumentNames] : [0];
      for (const field of names) profile.text(field);
      profile.u8('\n'.charCodeAt(0));
    }
    return profile.finish();
  }

  encodeDefinitions(): Uint8Array {
    const entries = this.entries();
    const definitions = new ByteWriter().u32(entries.length);
    for (const { type, piece, isVariable, argumentNames = [] } of entries) {
      const argumentCount = isVariable ? 0 : argumentNames.length;
      definitions.u16(type).u8(piece).u16(0).u16(argumentCount);
    }
    return definitions.finish();
  }

  /** Every type gets an entry for whole intervals, because the statistics have a set for each of those. */
  private entries(): (ShapeDescription & { type: number; piece: number })[] {
    return this.types.flatMap((pieces, type) => {
      const { label, colour, isArrow } = [...pieces.values()][0];
      const all = new Map<number, ShapeDescription>([
        [WHOLE_INTERVAL, { label, colour, isArrow }],
        ...pieces,
      ]);
      return [...all].map(([piece, description]) => ({ ...description, type, piece }));
    });
  }
}
