import { type Fields, fieldText, type LogRecord, messageOrFields } from '../model/record';

export function pairsOf(fields: Fields | [string, string | number][]): string[] {
  return [...fields].map(([name, value]) => `${name}=${fieldText(value)}`);
}

/** A trace's record in words: `state MPI_Send start=0.1 end=0.2 process=3 tag=7`. */
export function describeTrace({ trace, fields }: LogRecord): string | undefined {
  if (!trace) return undefined;
  const { kind, name, ...numbers } = trace;
  return [kind, name, ...pairsOf(Object.entries(numbers)), ...pairsOf(fields)].join(' ');
}

/** The message column among these. Where a trace's own columns are hidden, it says what they would. */
export function messageCell(record: LogRecord, columns: string[]): string {
  return (columns.includes('name') ? undefined : describeTrace(record)) ?? messageOrFields(record);
}
