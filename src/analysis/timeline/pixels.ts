/** A colour as `ImageData` holds it, read as one little-endian number: 0xAABBGGRR. 0 is transparent. */
export type Pixel = number;

/** Some rows of a picture. */
export interface Pixels {
  data: Uint32Array;
  width: number;
}

export function withAlpha(colour: Pixel, alpha: number): Pixel {
  return ((colour & 0xffffff) | (Math.round(alpha * 255) << 24)) >>> 0;
}

export function fillColumn(
  { data, width }: Pixels,
  x: number,
  top: number,
  bottom: number,
  colour: Pixel,
): void {
  for (let at = top * width + x, past = bottom * width; at < past; at += width) data[at] = colour;
}

/**
 * Stacks `count` amounts upwards from `bottom`, in `height` pixels together. Each gets a pixel at least; where
 * there is no room for that, the last ones do.
 */
export function stackColumn(
  pixels: Pixels,
  x: number,
  bottom: number,
  height: number,
  amounts: Float64Array,
  colours: Uint32Array,
  count: number,
): void {
  const first = Math.max(0, count - height);
  let total = 0;
  for (let at = first; at < count; at++) total += amounts[at];
  let sum = 0;
  let filled = 0;
  for (let at = first; at < count; at++) {
    sum += amounts[at];
    const reach = Math.min(
      height - (count - 1 - at),
      Math.max(filled + 1, Math.round((sum / total) * height)),
    );
    fillColumn(pixels, x, bottom - reach, bottom - filled, colours[at]);
    filled = reach;
  }
}

/** The mean of `count` colours, weighed by their amounts. It is opaque. */
export function blend(amounts: Float64Array, colours: Uint32Array, count: number): Pixel {
  let total = 0;
  let red = 0;
  let green = 0;
  let blue = 0;
  for (let at = 0; at < count; at++) {
    total += amounts[at];
    red += amounts[at] * (colours[at] & 0xff);
    green += amounts[at] * ((colours[at] >>> 8) & 0xff);
    blue += amounts[at] * ((colours[at] >>> 16) & 0xff);
  }
  return (0xff000000 | ((blue / total) << 16) | ((green / total) << 8) | (red / total)) >>> 0;
}
