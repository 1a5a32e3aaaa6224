import { foldCase } from '../model/fold-case';
import { ownName } from '../model/record-value';
import { type Expression, isStar, type Term, termsOf, type Value, valuesOf } from './expression';
import { compileRegex } from './pattern';

/** A stretch of text, as [start, end). */
export type Mark = [start: number, end: number];

const SEARCHED_NAMES = ['message', 'severity', 'host', 'source', 'context', 'eventId', 'channel', 'name'];

function findText(text: string, wanted: string): Mark[] {
  if (wanted === '' || !foldCase(text).includes(wanted)) return [];
  // Folding can change a text's length, so each folded character remembers where it came from.
  const origins: Mark[] = [];
  let folded = '';
  for (const { 0: character, index } of text.matchAll(/i\u0307|./gisu)) {
    folded += foldCase(character);
    while (origins.length < folded.length) origins.push([index, index + character.length]);
  }
  const marks: Mark[] = [];
  for (let at = folded.indexOf(wanted); at >= 0; at = folded.indexOf(wanted, at + wanted.length)) {
    marks.push([origins[at][0], origins[at + wanted.length - 1][1]]);
  }
  return marks;
}

function createFinder(value: Value): (text: string) => Mark[] {
  if (value.form !== 'regex') return (text) => findText(text, foldCase(value.text));
  const regex = compileRegex(value, 'g');
  return (text) => Array.from(text.matchAll(regex), ({ 0: found, index }) => [index, index + found.length]);
}

function looksIn(term: Term, name: string): boolean {
  if (term.kind === 'field') return foldCase(term.name) === foldCase(name);
  return SEARCHED_NAMES.includes(ownName(name) ?? 'message');
}

function merged(marks: Mark[]): Mark[] {
  const apart: Mark[] = [];
  for (const [start, end] of marks.sort((a, b) => a[0] - b[0])) {
    const last = apart.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else if (end > start) apart.push([start, end]);
  }
  return apart;
}

/** The terms that search within text. One that tests a whole value would mark every row alike. */
export function markingTerms(expression: Expression): Term[] {
  return termsOf(expression, { negated: false }).filter(
    (term) => term.kind === 'text' || (term.operator === ':' && !isStar(term.values[0])),
  );
}

/** Finds what the terms match in a named value's text, in order and apart. It runs their regular expressions. */
export function createMarker(terms: Term[]): (name: string, text: string) => Mark[] {
  const finders = terms.map((term) => ({ term, find: createFinder(valuesOf(term)[0]) }));
  return (name, text) => merged(finders.flatMap(({ term, find }) => (looksIn(term, name) ? find(text) : [])));
}
