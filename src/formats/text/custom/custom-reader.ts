import { addField, type RecordContent } from '../../../model/record';
import { normalizeSeverity } from '../../../model/severity';
import { compilePattern } from './pattern';

export interface CustomEntry {
  content: RecordContent;
  /** The texts of the groups `date` and `time`, or empty. */
  date: string;
  time: string;
}

/** The pattern sees no more of a line, so that a huge line cannot make it run for ever. */
export const MAX_MATCHED_BYTES = 8192;

/** What the pattern leaves unmatched is not lost: the message then runs on to the end of the line. */
function messageOf(text: string, match: RegExpExecArray): string {
  const { input, index, 0: matched } = match;
  return index + matched.length === input.length ? text : input.slice(index + matched.lastIndexOf(text));
}

/** Reads the start of a line with a user's pattern. Without a `message` group, the line is the message. */
export function createCustomReader(pattern: string): (line: string) => CustomEntry | undefined {
  const expression = compilePattern(pattern);
  return (line) => {
    const match = expression.exec(line);
    if (!match?.groups) return undefined;
    const content: RecordContent = { message: line, fields: new Map() };
    const entry = { content, date: '', time: '' };
    for (const name in match.groups) {
      const text: string | undefined = match.groups[name];
      const role = name.toLowerCase();
      const value = text?.trim();
      if (role === 'message') content.message = messageOf(text ?? '', match);
      else if (!value) continue;
      else if (role === 'time' || role === 'date') entry[role] = value.replace(/^[[("']/, '');
      else if (role === 'severity' || role === 'level') content.severity = normalizeSeverity(value);
      else if (role === 'host' || role === 'source' || role === 'context') content[role] = value;
      else addField(content.fields, name, value);
    }
    return entry;
  };
}
