/** Whole numbers too long for a double are bigints. The two compare exactly with `<` and `>`. */
export type Quantity = number | bigint;

const WHOLE = /^(?:[+-]?\d+|0x[\da-f]+)$/i;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const MAX_CHARACTERS = 80;

export function parseNumber(text: string): Quantity | undefined {
  if (text.length > MAX_CHARACTERS) return undefined;
  if (WHOLE.test(text)) return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
  return DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

const NANOS_BY_UNIT: Record<string, number> = {
  ns: 1,
  us: 1e3,
  '\u00b5s': 1e3,
  '\u03bcs': 1e3,
  ms: 1e6,
  sec: 1e9,
  s: 1e9,
  min: 60e9,
  m: 60e9,
  h: 3600e9,
  d: 86_400e9,
};
const PIECE = String.raw`(\d+(?:\.\d+)?|\.\d+) ?(${Object.keys(NANOS_BY_UNIT).join('|')})`;
const PIECES = new RegExp(PIECE, 'g');
const LENGTH = new RegExp(`^-?(?:${PIECE} ?)+$`);
const STOPWATCH = /^(\d+):(\d\d):(\d\d(?:\.\d+)?)$/;

/** `5ms`, `1.5 s` or `1m30s`, in whole nanoseconds. */
export function parseLength(text: string): number | undefined {
  const lower = text.length > MAX_CHARACTERS ? '' : text.toLowerCase();
  if (!LENGTH.test(lower)) return undefined;
  let nanos = 0;
  for (const [, amount, unit] of lower.matchAll(PIECES)) nanos += Number(amount) * NANOS_BY_UNIT[unit];
  return Math.round(lower.startsWith('-') ? -nanos : nanos);
}

/** Plurals and `status` end in ns or us too, so those need a separator. */
const UNIT_ENDINGS: [ending: RegExp, unit: string][] = [
  [/(?:ms|msec|millis|milliseconds)$/i, 'ms'],
  [/(?:[_.-]us|usec|micros|microseconds)$/i, 'us'],
  [/(?:[_.-]ns|nsec|nanos|nanoseconds)$/i, 'ns'],
];

/** Reads a field's values as lengths of time. A bare number is seconds, unless the name ends in a unit. */
export function createLengthReader(name: string): (value: string | number) => number | undefined {
  const unit = NANOS_BY_UNIT[UNIT_ENDINGS.find(([ending]) => ending.test(name))?.[1] ?? 's'];
  return (value) => {
    if (typeof value === 'number') return Math.round(value * unit);
    const number = parseNumber(value);
    if (number !== undefined) return Math.round(Number(number) * unit);
    const parts = STOPWATCH.exec(value)?.map(Number);
    return parts ? Math.round((parts[1] * 3600 + parts[2] * 60 + parts[3]) * 1e9) : parseLength(value);
  };
}
