import { parseLength, parseNumber } from './quantities';
import { BARE_NAME, matchAt } from './read-term';

/** In quotes, and on one line. */
export function quote(text: string): string {
  const escaped = text
    .replace(/"|\\(?=["\\\p{Cc}]|u\{|$)/giu, '\\$&')
    .replace(/\p{Cc}/gu, (control) => `\\u{${control.charCodeAt(0).toString(16)}}`);
  return `"${escaped}"`;
}

export function quoteName(name: string): string {
  const isBare = matchAt(BARE_NAME, name, 0)?.[0] === name && !/^(and|or|not)\(/i.test(name);
  return isBare ? name : quote(name);
}

/** The value as it must be written after `=` to mean just that text. */
export function quoteValue(value: string): string {
  const number = parseNumber(value);
  const meansOthers = number === undefined ? parseLength(value) !== undefined : String(number) !== value;
  return meansOthers || /^$|^\*$|^[/=]|[\s"(),\p{Cc}]/u.test(value) ? quote(value) : value;
}
