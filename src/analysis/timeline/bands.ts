/** The least height, in pixels, in which a label can be read. */
export const LABEL_HEIGHT = 11;
/** With this much room for each, nested levels stand apart, as in a flame chart. */
const FLAME_STEP = 13;
const MIN_STEP = 2;

/**
 * How a lane's levels share its height. Band n starts `n * step` pixels down, and the last takes what is left.
 * Where there are more levels than bands, neighbouring levels share one.
 */
export interface Bands {
  count: number;
  step: number;
  height: number;
  depth: number;
  /** A state reaches to the lane's foot, and its children cover all of it but a rim. This leaves room for labels. */
  overlays: boolean;
}

export function bandsOf(depth: number, isNested: boolean, height: number): Bands {
  const levels = Math.max(1, depth);
  const overlays = isNested && levels > 1 && height < levels * FLAME_STEP;
  if (overlays) {
    const step = Math.max(1, Math.min(5, Math.floor((height - LABEL_HEIGHT - 1) / (levels - 1))));
    const count = Math.max(1, Math.min(levels, Math.floor(height / 2 / step) + 1));
    return { count, step, height, depth: levels, overlays };
  }
  const count = Math.max(1, Math.min(levels, Math.floor(height / MIN_STEP)));
  return { count, step: Math.floor(height / count), height, depth: levels, overlays };
}

function bandOfLevel({ count, depth, overlays }: Bands, level: number): number {
  return overlays ? Math.min(level, count - 1) : Math.floor((level * count) / depth);
}

/** From the first level in a band, up to the first of the next. */
export function levelsOfBand({ count, depth, overlays }: Bands, band: number): [first: number, past: number] {
  if (overlays) return [band, band === count - 1 ? depth : band + 1];
  return [Math.ceil((band * depth) / count), Math.ceil(((band + 1) * depth) / count)];
}

/** Where the items of a level are drawn, from the lane's top. */
export function boxOfLevel(bands: Bands, level: number): { top: number; height: number } {
  const top = bandOfLevel(bands, level) * bands.step;
  return { top, height: bands.overlays ? bands.height - top : bands.step };
}

/** The levels that may be seen at some height in the lane. */
export function levelsAt(bands: Bands, y: number): [first: number, past: number] {
  const band = Math.max(0, Math.min(bands.count - 1, Math.floor(y / bands.step)));
  const [first, past] = levelsOfBand(bands, band);
  return [bands.overlays ? 0 : first, past];
}
