import { Capture, Part } from '../head';

export const Op = {
  Literal: 0,
  Blanks: 1,
  Spaces: 2,
  End: 3,
  NextLine: 4,
  /** Goes on, and if that fails, `value` steps further. */
  Try: 5,
  Jump: 6,
  Mark: 7,
  Time: 8,
  MonthDayTime: 9,
  Level: 10,
  LevelOrCapitals: 11,
  OneOf: 12,
  Number: 13,
  Priority: 14,
  Elements: 15,
  /** Up to a quote that has no backslash before it. */
  Quoted: 16,
  /** Letters, digits and underscores. */
  Name: 17,
  /** All that is left of the line. */
  Rest: 18,
  // Those from here on end at their `stops`.
  Word: 19,
  /** A word such as `a.b`, `a::b` or `a/b`. */
  Dotted: 20,
  /** A word that can name a computer and is no level. */
  Host: 21,
  /** May be empty, and hold spaces and pairs of brackets. */
  Text: 22,
  /** As `Text`, but up to the last stop in its brackets or line. */
  Longest: 23,
} as const;
export type Op = (typeof Op)[keyof typeof Op];

export const Stop = { Never: 0, BeforeBlank: 1, Always: 2 } as const;

const NO_CAPTURE = new Capture(Part.None);
const NO_STOPS = new Uint8Array(0);

/** One instruction of a compiled template. */
export class Step {
  /** A literal's byte, a jump's distance, or a time's set of spellings. */
  value = 0;
  /** A `Stop` for each byte. */
  stops = NO_STOPS;
  choices: Uint8Array[] = [];
  /** The severity that each choice means. */
  ranks: number[] = [];

  constructor(
    readonly op: Op,
    readonly capture = NO_CAPTURE,
  ) {}
}
