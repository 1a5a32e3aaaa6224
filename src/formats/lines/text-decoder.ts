import { createTextDecoder } from '../../io/text-decoding';
import type { RecordContent } from '../../model/record';
import type { RecordDecoder } from '../format';
import { createDisguiseTest, createTextSearch } from './byte-search';
import { withoutColourCodes } from './colour-codes';

export interface TextDecoding {
  encoding: string;
  /** Gets an entry's bytes without colour codes. Undefined if they do not parse. */
  parse(entry: Uint8Array): RecordContent | undefined;
  /** The byte with which the format spells characters indirectly, such as JSON's backslash. */
  escape?: number;
  /** Whether decoding can make up this text, as it does a syslog facility's name from a number. */
  mayInvent?(foldedText: string): boolean;
}

/** Line ends inside a message are LF, however the file was saved. */
export function normalizeLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/(?<!\r)\r+\n/g, '\n') : text;
}

/** `Format.createDecoder` for text formats. */
export function createEntryDecoder(decoding: TextDecoding): RecordDecoder {
  const decodeText = createTextDecoder(decoding.encoding);
  return {
    decode({ bytes, start }, offset, length) {
      const entry = withoutColourCodes(bytes.subarray(offset - start, offset - start + length));
      return (
        decoding.parse(entry) ?? {
          message: normalizeLineEnds(decodeText(entry, 0, entry.length)),
          fields: new Map(),
        }
      );
    },
    original({ bytes, start }, offset, length) {
      return { syntax: 'text', text: decodeText(bytes, offset - start, offset - start + length) };
    },
    mayContain(foldedText) {
      // Quotes may be doubled in the file, and line ends respelled.
      if (/["\r\n]/.test(foldedText) || decoding.mayInvent?.(foldedText)) return undefined;
      const test = /[\u0080-\uffff]/.test(foldedText)
        ? createDisguiseTest(decoding.escape)
        : createTextSearch(foldedText, decodeText, decoding.escape);
      return ({ bytes, start }, offset, length) => test(bytes, offset - start, offset - start + length);
    },
  };
}
