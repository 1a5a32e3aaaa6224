import { type Fields, fieldText } from '../../../model/record';

/**
 * In a message, one of these or white space always stands between a value and its neighbours. So a run of
 * other characters lies within a single value or a single piece of the sentence, which search relies on.
 */
export const WORD_BREAK = /[\0- \\:;,()="…]+/;

export const UNKNOWN = '(unknown)';
const MAX_VALUE_LENGTH = 400;

/** Literal text, or the names of the fields of which the first with a value is shown. */
type Piece = string | string[];

/** A summary, parsed. An optional clause is left out unless all its values are there. */
export type Sentence = { pieces: Piece[]; optional: boolean }[];

/** Parses `Text {Field} {Field|Fallback}[ optional {Field}]`. */
export function parseSentence(pattern: string): Sentence {
  return pattern
    .split(/\[(.*?)\]/)
    .map((clause, position) => ({
      optional: position % 2 === 1,
      pieces: clause
        .split(/\{(.*?)\}/)
        .map((piece, place) => (place % 2 === 1 ? piece.split('|') : piece))
        .filter((piece) => piece !== ''),
    }))
    .filter(({ pieces }) => pieces.length > 0);
}

/** A value as a message shows it: on one line, not endless, and empty if Windows' `-` stands for none. */
export function shownValue(value: string): string {
  // The cut must leave neither half a character nor half a code.
  let text =
    value.length > MAX_VALUE_LENGTH
      ? `${value.slice(0, MAX_VALUE_LENGTH).replace(/([\ud800-\udbff]|%%\d*)$/, '')}…`
      : value;
  if (/[^ -\uffff]| {2}/.test(text)) text = text.replace(/[^!-\uffff]+/g, ' ');
  text = text.trim();
  return text === '-' ? '' : text;
}

type Explain = (name: string, value: string) => string | undefined;

export function withMeaning(name: string, value: string, explain: Explain): string {
  const meaning = explain(name, value);
  return meaning === undefined ? value : `${value} (${meaning})`;
}

function firstValue(names: string[], fields: Fields, explain: Explain): string {
  for (const name of names) {
    const value = shownValue(fieldText(fields.get(name) ?? ''));
    if (value !== '') return withMeaning(name, value, explain);
  }
  return '';
}

export function fillSentence(sentence: Sentence, fields: Fields, explain: Explain): string {
  let message = '';
  for (const { pieces, optional } of sentence) {
    let clause = '';
    for (const piece of pieces) {
      const text = typeof piece === 'string' ? piece : firstValue(piece, fields, explain);
      if (text === '' && optional) {
        clause = '';
        break;
      }
      clause += text || UNKNOWN;
    }
    message += clause;
  }
  return message;
}

/** Summaries by provider and event id, in the syntax of `parseSentence`. */
export type Summaries = Record<string, Record<number, string>>;
