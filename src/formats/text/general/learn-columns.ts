import { escapeTemplate } from '../template/compile';
import { nameColumns } from './column-roles';
import { commonest, findColumns, MOST, punctuationOf, shareOf, usual } from './columns';
import { delimiterOf, splitColumns, TIME_CELL, type TimedLine } from './split-columns';

const CLOSERS: Record<string, string> = { '[': ']', '(': ')', '<': '>' };
/** More than this before the time is a sentence rather than columns. */
const MAX_LEADING_COLUMNS = 5;

/** Punctuation that only some of the lines have is optional. */
function gapTemplate(gaps: string[], delimiter: string): string {
  const marks = gaps.map((gap) => (delimiter === '\t' ? gap.replaceAll(' ', '') : punctuationOf(gap)));
  const { value, count } = commonest(marks.filter((mark) => mark !== ''));
  const punctuation = Array.from(value, (mark) => `~${escapeTemplate(mark)}`).join('');
  const blanks = !delimiter && shareOf(gaps, (gap) => /\s$/.test(gap)) > 0.95 ? ' ' : '~';
  if (count >= MOST * gaps.length) return punctuation + blanks;
  return count >= 0.3 * gaps.length ? `(${punctuation}${blanks}|${blanks})` : blanks;
}

/** Templates for the columns that most lines share: all of them, and then only those up to the level. */
export function learnTemplates(lines: TimedLine[], time: string): string[] {
  const delimiter = usual(lines.map(delimiterOf));
  const columns = findColumns(lines.map((line) => splitColumns(line, delimiter)));
  const timeAt = columns.findIndex(({ cells }) => cells[0].text === TIME_CELL);
  if (timeAt < 0 || timeAt > MAX_LEADING_COLUMNS) return [];
  const captures = nameColumns(columns, timeAt, time, delimiter !== '');
  const pieces = captures.map((capture, index) => {
    const { cells, bracket } = columns[index];
    const gap = gapTemplate(
      cells.map((cell) => cell.gap),
      index > timeAt ? delimiter : '',
    );
    return bracket
      ? `${gap}${escapeTemplate(bracket)}~${capture}~${escapeTemplate(CLOSERS[bracket])}`
      : gap + capture;
  });
  const upTo = (last: number): string =>
    `${pieces.slice(0, last + 1).join('')}${gapTemplate(columns[last].gapsAfter, delimiter)}{message}`.replace(
      /^~/,
      '',
    );
  const levelAt = captures.findIndex((capture) => capture.includes('{severity'));
  // Where the time ends a sentence, the whole line is the message.
  const isSentence = timeAt > 0 && shareOf(lines, ({ after }) => !/\w/.test(after)) > 0.5;
  if (isSentence) return [];
  return [...new Set([upTo(pieces.length - 1), ...(levelAt < 0 ? [] : [upTo(Math.max(levelAt, timeAt))])])];
}
