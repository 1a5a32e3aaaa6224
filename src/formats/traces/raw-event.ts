import type { Fields } from '../../model/record';
import { RECEIVE, SEND } from './pairing';

const SPACE = 32;
const MINUS = 45;
const ZERO = 48;

export function isMessageEvent(event: number): boolean {
  return event === SEND || event === RECEIVE;
}

/** The number with which a message's text, `tag bytes`, begins; 0 if there is none. */
export function tagIn(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] === SPACE) at++;
  const sign = at < end && bytes[at] === MINUS ? -1 : 1;
  if (sign < 0) at++;
  let tag = 0;
  for (; at < end && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) tag = tag * 10 + bytes[at] - ZERO;
  return sign * tag;
}

/** Stray control characters in a comment are junk. */
export function cleanComment(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ').trim();
}

/** The fields of an event of CLOG or ALOG, which carries one integer and a short text. */
export function rawEventFields(event: number, data: number, text: string): Fields {
  const fields: Fields = new Map();
  const comment = cleanComment(text);
  if (!isMessageEvent(event)) {
    fields.set('data', data);
    return comment ? fields.set('comment', comment) : fields;
  }
  const [, tag, bytes] = /^(-?\d{1,15})(?: +(-?\d{1,15}))?/.exec(comment) ?? [];
  if (tag) fields.set('tag', Number(tag));
  if (bytes) fields.set('bytes', Number(bytes));
  return fields;
}
