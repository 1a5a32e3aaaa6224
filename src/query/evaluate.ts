import { CODED_COLUMNS } from '../model/columns';
import type { FieldValue, LogRecord, RecordContent } from '../model/record';
import { createValueGetter } from '../model/record-value';
import { zoneNamed } from '../model/zone';
import { type Expression, type Term, termsOf, valuesOf } from './expression';
import { compileRegex } from './pattern';
import { createTimeTest, isTimeTerm, passesTimeTest } from './time-test';
import { createValueTest, type ValueTest } from './value-test';

// What this file builds runs the user's regular expressions, so it belongs in a scan task.

/** A record, or only what its bytes say. */
export type TestedRecord = RecordContent & Partial<LogRecord>;
export type RecordTest = (record: TestedRecord) => boolean;

/** Whether any value that bare text looks in passes the test. */
function someSearchedValue(record: TestedRecord, test: ValueTest): boolean {
  if (!record.trace && test(record.message)) return true;
  for (const value of record.fields.values()) if (test(value)) return true;
  for (const name of CODED_COLUMNS) if (record[name] !== undefined && test(record[name])) return true;
  if (record.channel !== undefined && test(record.channel)) return true;
  return record.trace !== undefined && test(record.trace.name);
}

function createVisitor(term: Term): (record: TestedRecord, test: ValueTest) => boolean {
  if (term.kind === 'text') return someSearchedValue;
  const getValue = createValueGetter(term.name);
  return (record, test) => {
    const value = getValue(record);
    return value !== undefined && test(value);
  };
}

export function createTermTest(term: Term, zone: string): RecordTest {
  if (term.kind === 'field' && isTimeTerm(term)) {
    const test = createTimeTest(term, zoneNamed(zone));
    return ({ time }) => time !== undefined && passesTimeTest(test, time);
  }
  const someValue = createVisitor(term);
  const test = createValueTest(term);
  return (record) => someValue(record, test);
}

/** The plain evaluation, which defines what a filter means. `zone` is the one in which its times are meant. */
export function createRecordTest(expression: Expression, zone: string): RecordTest {
  if (expression.kind === 'not') {
    const test = createRecordTest(expression.part, zone);
    return (record) => !test(record);
  }
  if (!('parts' in expression)) return createTermTest(expression, zone);
  const tests = expression.parts.map((part) => createRecordTest(part, zone));
  return expression.kind === 'and'
    ? (record) => tests.every((test) => test(record))
    : (record) => tests.some((test) => test(record));
}

/** Gives what the filter's named groups capture in a record. Of two with one name, the first to capture wins. */
export function createGroupReader(expression: Expression): (record: TestedRecord) => Map<string, string> {
  const patterns = termsOf(expression, { negated: false }).flatMap((term) =>
    valuesOf(term)
      .filter(({ form, text }) => form === 'regex' && /\(\?P?<[^=!]/.test(text))
      .map((value) => ({ regex: compileRegex(value), someValue: createVisitor(term) })),
  );
  return (record) => {
    const groups = new Map<string, string>();
    for (const { regex, someValue } of patterns) {
      const capture = (value: FieldValue): boolean => {
        if (Array.isArray(value)) return value.some(capture);
        const match = regex.exec(String(value));
        for (const [name, text] of Object.entries<string | undefined>(match?.groups ?? {})) {
          if (text !== undefined && !groups.has(name)) groups.set(name, text);
        }
        return match !== null;
      };
      someValue(record, capture);
    }
    return groups;
  };
}
