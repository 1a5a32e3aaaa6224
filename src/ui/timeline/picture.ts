/**
 * The timeline as a PNG, whether or not its panel is shown. `rename` is applied to every name and label in it.
 * Undefined if there is nothing to draw.
 */
export const timelinePicture: (rename?: (text: string) => string) => Promise<Blob | undefined> = async () =>
  undefined;
