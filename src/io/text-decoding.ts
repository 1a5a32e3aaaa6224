/** Turns part of a file's bytes into text. It never fails. */
export type DecodeText = (bytes: Uint8Array, start: number, end: number) => string;

/** `encoding` is a TextDecoder label of an encoding that agrees with ASCII. */
export function createTextDecoder(encoding: string): DecodeText {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return (bytes, start, end) => decoder.decode(bytes.subarray(start, end));
}
