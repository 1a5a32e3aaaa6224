import { severityOfWord } from '../../../model/severity';
import { escapeTemplate } from '../template/compile';
import { LEVEL_LETTERS } from './level-letters';
import { type Cell, delimiterOf, splitColumns, TIME_CELL, type TimedLine } from './split-columns';

/** A place that most lines fill in the same way. */
interface Column {
  cells: Cell[];
  bracket: string;
  /** The gaps that follow it. */
  gapsAfter: string[];
  /** The punctuation that mostly ends it. */
  closedBy: string;
}

const MOST = 0.85;
const CLOSERS: Record<string, string> = { '': '', '[': ']', '(': ')', '<': '>' };
const NUMBER = /^(\d+|0x[\da-f]+)$/i;
const DOTTED_NAME = /^[a-z_][\w$<>-]*((\.|::|\/)[\w$<>.-]+)+(:\d+)?$/i;
const NAME = /^[a-z_][\w$<>.:/@#() -]*$/i;
const THREAD = /thread|main|pool|worker|exec|spid|^(pid|tid|[pt]\d)|^#?[\d:.-]+$/i;
const ADDRESS = /^\d+(\.\d+){3}/;

function shareOf<T>(values: T[], test: (value: T) => boolean): number {
  return values.filter(test).length / values.length;
}

function commonest(values: string[]): { value: string; count: number } {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [value, count] = [...counts].sort((a, b) => b[1] - a[1]).at(0) ?? ['', 0];
  return { value, count };
}

function usual(values: string[]): string {
  const { value, count } = commonest(values);
  return count >= MOST * values.length ? value : '';
}

const punctuationOf = (gap: string): string => gap.replace(/\s/g, '');
const isLevel = (text: string): boolean => severityOfWord(text.replace(/(?<=^\w{5})\d$/, '')) !== undefined;

function mostly(column: Column, pattern: RegExp): boolean {
  return shareOf(column.cells, ({ text }) => pattern.test(text)) >= MOST;
}

function findColumns(allRows: Cell[][]): Column[] {
  const columns: Column[] = [];
  for (let rows = allRows, index = 0; ; index++) {
    const shapeOf = (row: Cell[]): string =>
      `${punctuationOf(row[index].gap)} ${row[index].text === TIME_CELL ? TIME_CELL : row[index].bracket}`;
    rows = rows.filter((row) => index < row.length - 1 || row[index]?.text === TIME_CELL);
    const shape = commonest(rows.map(shapeOf));
    if (shape.count < MOST * allRows.length) return columns;
    rows = rows.filter((row) => shapeOf(row) === shape.value);
    const gapsAfter = rows.map((row) => row.at(index + 1)?.gap ?? '');
    const cells = rows.map((row) => row[index]);
    columns.push({
      cells,
      bracket: cells[0].bracket,
      gapsAfter,
      closedBy: usual(gapsAfter.map(punctuationOf)),
    });
  }
}

/** Whether brackets, punctuation or padding set the column apart from prose. */
function standsApart(column: Column): boolean {
  return (
    column.bracket !== '' ||
    column.closedBy !== '' ||
    shareOf(column.gapsAfter, (gap) => /\t| {2}/.test(gap)) > 0.6
  );
}

function levelCapture(column: Column): string | undefined {
  const texts = column.cells.map(({ text }) => text);
  if (shareOf(texts, (text) => text.length === 1 && text in LEVEL_LETTERS) >= 0.95) {
    const isEvident = texts.includes('I') || new Set(texts).size > 2 || column.bracket !== '';
    return isEvident ? `{severity=${Object.keys(LEVEL_LETTERS).join('|')}}` : undefined;
  }
  const levels = texts.filter(isLevel);
  const inCapitals = levels.every((text) => text === text.toUpperCase());
  if (levels.length < (inCapitals || column.bracket ? 0.6 : MOST) * texts.length) return undefined;
  if (column.bracket && mostly(column, /^\w+$/)) return '{severity:word}';
  if (inCapitals)
    return shareOf(texts, (text) => /^[A-Z]+$/.test(text)) > 0.95 ? '{severity:capitals}' : '{severity}';
  // In small letters, `error` may be just a word that every message has.
  const isEvident = standsApart(column) || new Set(levels).size > 1 || /^(info|debug)/i.test(levels[0]);
  return isEvident ? '{severity}' : undefined;
}

/** Whether the column is `name` in `name[123]`. */
function isTag(columns: Column[], index: number): boolean {
  const next = columns.at(index + 1);
  return next?.bracket === '[' && next.cells[0].gap === '' && !columns[index].bracket && mostly(next, NUMBER);
}

/** The part of the record that a column evidently holds, best choice first. */
function rolesOf(columns: Column[], index: number, followsTime: boolean): string[] {
  const column = columns[index];
  if (mostly(column, ADDRESS)) return [];
  if (followsTime && index + 1 < columns.length && !standsApart(column) && isTag(columns, index + 1))
    return ['host'];
  if (isTag(columns, index) || (mostly(column, DOTTED_NAME) && column.cells.length > 1)) return ['source'];
  if (mostly(column, NUMBER)) return standsApart(column) || followsTime ? ['context'] : [];
  // A few messages may all start like `Result: 5`.
  if (!standsApart(column) || (column.cells.length < 3 && !column.bracket)) return [];
  if (shareOf(column.cells, ({ text }) => THREAD.test(text)) > 0.5) return ['context', 'source'];
  if (shareOf(column.cells, ({ text }) => text.split(' ').length > 2) > 0.3) return [];
  return mostly(column, NAME) ? ['source', 'context'] : [];
}

/** The capture of each column up to the last that is evidently not the message. */
function nameColumns(columns: Column[], timeAt: number, time: string, isDelimited: boolean): string[] {
  const levels = columns.map((column, index) => (index === timeAt ? undefined : levelCapture(column)));
  const levelAt = levels.findIndex((capture) => capture !== undefined);
  const fixed = Math.max(timeAt, levelAt);
  const names = new Map<number, string>();
  let last = fixed;
  // Columns after the time have the first pick: before it, a dotted name is often the file that grep found.
  const order = [...columns.keys()].slice(timeAt + 1).concat([...columns.keys()].slice(0, timeAt));
  let isMessage = false;
  for (const index of order) {
    if (index === levelAt || (index > fixed && isMessage)) continue;
    const column = columns[index];
    const free = rolesOf(columns, index, index === timeAt + 1).filter(
      (role) => ![...names.values()].includes(role),
    );
    if (free.length > 0) names.set(index, free[0]);
    if (index < fixed) continue;
    const isBareNumber = mostly(column, NUMBER) && !standsApart(column);
    if (free.length > 0 && !isBareNumber) last = index;
    isMessage =
      free.length === 0
        ? !column.bracket
        : !isDelimited && /[:>-]/.test(column.closedBy) && free[0] === 'source';
  }
  return columns.slice(0, last + 1).map((column, index) => {
    if (index === timeAt) return time;
    const kind = column.bracket || isDelimited ? ':text' : '';
    return (index === levelAt && levels[index]) || `{${names.get(index) ?? `column${index + 1}`}${kind}}`;
  });
}

function gapTemplate(gaps: string[], delimiter: string): string {
  const punctuation = usual(
    gaps.map((gap) => (delimiter === '\t' ? gap.replaceAll(' ', '') : punctuationOf(gap))),
  );
  const marks = Array.from(punctuation, (mark) => `~${escapeTemplate(mark)}`).join('');
  return marks + (!delimiter && shareOf(gaps, (gap) => /\s$/.test(gap)) > 0.95 ? ' ' : '~');
}

/** Templates for the columns that most lines share: all of them, and then only those up to the level. */
export function learnTemplates(lines: TimedLine[], time: string): string[] {
  const delimiter = usual(lines.map(delimiterOf));
  const columns = findColumns(lines.map((line) => splitColumns(line, delimiter)));
  const timeAt = columns.findIndex(({ cells }) => cells[0].text === TIME_CELL);
  if (timeAt < 0) return [];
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
  const levelAt = captures.findIndex((capture) => capture.startsWith('{severity'));
  // Where the time ends a sentence, the whole line is the message.
  const isSentence = timeAt > 0 && shareOf(lines, ({ after }) => !/\w/.test(after)) > 0.5;
  if (isSentence) return [];
  return [...new Set([upTo(pieces.length - 1), ...(levelAt < 0 ? [] : [upTo(Math.max(levelAt, timeAt))])])];
}
