import { validUtf8End } from './encodings/utf8';

/** Turns part of a file's bytes into text. It never fails. */
export type DecodeText = (bytes: Uint8Array, start: number, end: number) => string;

/** Up to this length, joining characters is quicker than a call to TextDecoder. */
const SHORT = 12;

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

function singleByteDecoder(encoding: string): (bytes: Uint8Array) => string {
  const decoder = new TextDecoder(encoding);
  // Without `stream`, Node 20 reads Windows-1252 as Latin-1, and loses the euro sign and curly quotes.
  return (bytes) => decoder.decode(bytes, { stream: true });
}

const WINDOWS_1252 = singleByteDecoder('windows-1252')(Uint8Array.from({ length: 256 }, (_, byte) => byte));

/** Logs mix the output of programs, so a byte that is no part of a UTF-8 character is read as Windows-1252. */
function decodeUtf8(bytes: Uint8Array): string {
  const strict = utf8.decode(bytes);
  if (!strict.includes('\ufffd')) return strict;
  const parts: string[] = [];
  for (let at = 0; at < bytes.length; at++) {
    const end = validUtf8End(bytes, at, bytes.length);
    if (end > at) parts.push(shortAscii(bytes, at, end) ?? utf8.decode(bytes.subarray(at, end)));
    if (end < bytes.length) parts.push(WINDOWS_1252[bytes[end]]);
    at = end;
  }
  return parts.join('');
}

function shortAscii(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start > SHORT || end > bytes.length) return undefined;
  let text = '';
  for (let at = start; at < end; at++) {
    if (bytes[at] >= 0x80) return undefined;
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/** `encoding` is UTF-8 or a single-byte encoding, as `prepareText` leaves every file. */
export function createTextDecoder(encoding: string): DecodeText {
  const decode = encoding === 'utf-8' ? decodeUtf8 : singleByteDecoder(encoding);
  return (bytes, start, end) => shortAscii(bytes, start, end) ?? decode(bytes.subarray(start, end));
}
