import { QUOTE, SPACE } from '../../lines/ascii';
import { isNoBreakSpace, skipPadding } from '../../lines/padding';
import { byteSet, skipBlanks } from '../bytes';
import { scanQuoted } from '../template/scan-values';

const EQUALS = 0x3d;
const IN_KEY = byteSet(/[\w.@/[\]\x80-\xff-]/);

/** Steps through the `key=value` pairs of a line. */
export class PairScanner {
  keyStart = 0;
  keyEnd = 0;
  /** The value, without its quotes. */
  start = 0;
  end = 0;
  isQuoted = false;
  /** Where the next pair, or any other text, starts. */
  position = 0;

  /** False at the end of the line, or where something else than a pair follows. */
  next(bytes: Uint8Array, lineEnd: number): boolean {
    let at = this.position;
    while (at < lineEnd && IN_KEY[bytes[at]]) at++;
    if (at === this.position || at === lineEnd || bytes[at] !== EQUALS) return false;
    this.keyStart = this.position;
    this.keyEnd = at++;
    const closingQuote = at < lineEnd && bytes[at] === QUOTE ? scanQuoted(bytes, at + 1, lineEnd) : -1;
    this.isQuoted = closingQuote >= 0;
    this.start = this.isQuoted ? at + 1 : at;
    if (this.isQuoted) at = closingQuote;
    else while (at < lineEnd && bytes[at] > SPACE && !isNoBreakSpace(bytes, at, lineEnd)) at++;
    this.end = at;
    this.position = skipBlanks(bytes, skipPadding(bytes, this.isQuoted ? at + 1 : at, lineEnd), lineEnd);
    return true;
  }
}

const ESCAPES: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };

/** A backslash that starts no escape stays, as in a Windows path. */
export function unescapeValue(text: string): string {
  return text.replace(/\\(?:u([\da-f]{4})|(.))/gi, (whole, code: string | undefined, letter: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter] ?? whole),
  );
}
