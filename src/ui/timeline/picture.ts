/** The timeline as it is shown, as a PNG. Undefined if there is nothing to draw. */
export async function timelinePicture(): Promise<Blob | undefined> {
  return undefined;
}
