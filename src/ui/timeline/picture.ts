/**
 * The timeline as a PNG in the light theme, whether or not its panel is shown. `rename` is applied to every
 * name and label in it. Undefined if there is nothing to draw.
 */
export async function timelinePicture(
  rename: (text: string) => string = (text) => text,
): Promise<Blob | undefined> {
  return (await import('./draw/picture')).drawPicture(rename);
}
