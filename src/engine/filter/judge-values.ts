import type { Term } from '../../query/expression';
import { createValueTest } from '../../query/value-test';
import { NO, YES } from './truth';

export interface ValuesJob {
  term: Term;
  values: (string | undefined)[] | Float64Array;
}

/** The term's verdict on each value. */
export function judgeValues({ term, values }: ValuesJob): Uint8Array {
  const test = createValueTest(term);
  const verdicts = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    verdicts[i] = value !== undefined && test(value) ? YES : NO;
  }
  return verdicts;
}
