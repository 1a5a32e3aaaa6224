import { foldCase } from '../model/fold-case';
import type { Place } from './expression';
import { quoteName, quoteValue } from './quote';
import { BARE_NAME, matchAt, unescape } from './read-term';

/** What is being typed at the caret: a value of `name`, or without one a name. */
export interface Typing extends Place {
  name?: string;
  prefix: string;
  /** The values before it in its list. */
  earlier: string[];
}

export interface Suggestion {
  label: string;
  /** Takes the place of what is being typed. */
  insert: string;
}

const MAX_SUGGESTIONS = 12;
const QUOTED = String.raw`"(?:\\.|[^"\\])*(?:"|\\?$)`;
const TOKEN = new RegExp(String.raw`(?:${QUOTED}|[^\s"])+`, 'g');
const ITEM = new RegExp(`(?:^|,)(${QUOTED}|[^,]*)`, 'g');
const QUOTED_NAME = new RegExp(QUOTED, 'y');
const LEAD = /^(?:[(-]|(?:not|and|or)\()*/i;

function unquoted(text: string): string {
  return text.startsWith('"') ? unescape(text.slice(1).replace(/(?<!\\)"$/, '')) : text;
}

/** Works on unfinished text, which the parser would refuse. Undefined in the middle of a word. */
export function typingAt(text: string, caret: number): Typing | undefined {
  if (/[^\s)]/.test(text.charAt(caret))) return undefined;
  const last = [...text.slice(0, caret).matchAll(TOKEN)].at(-1);
  const token = last && last.index + last[0].length === caret ? last[0].replace(LEAD, '') : '';
  const name = (matchAt(QUOTED_NAME, token, 0) ?? matchAt(BARE_NAME, token, 0))?.[0] ?? '';
  const operator = name && matchAt(/[!<>=]=|[=:<>]/y, token, name.length)?.[0];
  if (!operator) return { prefix: unquoted(token), earlier: [], start: caret - token.length, end: caret };
  const items = [...token.slice(name.length + operator.length).matchAll(ITEM)].map((match) => match[1]);
  const typed = items.pop() ?? '';
  const place = { start: caret - typed.length, end: caret };
  return { name: unquoted(name), prefix: unquoted(typed), earlier: items.map(unquoted), ...place };
}

const USUAL_OPERATOR = new Map([
  ['time', '>='],
  ['clock', '>='],
  ['start', '>='],
  ['end', '<='],
  ['duration', '>'],
  ['message', ':'],
]);

/** The candidates that start with what is typed, and then those that hold it. Each kind keeps its order. */
export function suggest({ name, prefix, earlier }: Typing, candidates: Iterable<string>): Suggestion[] {
  const typed = foldCase(prefix);
  // A name is offered even when it is whole, since it brings its operator.
  const seen = new Set(name === undefined ? [] : [typed, ...earlier.map(foldCase)]);
  const starting: string[] = [];
  const holding: string[] = [];
  for (const candidate of candidates) {
    const folded = foldCase(candidate);
    const at = folded.indexOf(typed);
    if (at < 0 || seen.has(folded)) continue;
    seen.add(folded);
    if (at === 0 && starting.push(candidate) === MAX_SUGGESTIONS) break;
    if (at > 0 && typed.length > 1) holding.push(candidate);
  }
  return [...starting, ...holding].slice(0, MAX_SUGGESTIONS).map((label) => ({
    label,
    insert: name === undefined ? quoteName(label) + (USUAL_OPERATOR.get(label) ?? '=') : quoteValue(label),
  }));
}
