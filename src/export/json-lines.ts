import { formatUtc } from '../model/time';
import { escapeJsonControls } from './controls';
import type { ExportRecord, Writer } from './writer';

function spell({ file, time, timeDigits, trace, fields, message, ...own }: ExportRecord): string {
  const utc = time === undefined ? undefined : formatUtc(time, timeDigits);
  return `${JSON.stringify({ file, time: utc, ...own, ...(trace ?? { message }), fields: Object.fromEntries(fields) })}\n`;
}

export const jsonLinesWriter: Writer = {
  id: 'jsonl',
  label: 'JSON Lines',
  extension: 'jsonl',
  mediaType: 'application/jsonl',
  async *write(source) {
    for await (const records of source.batches()) yield escapeJsonControls(records.map(spell).join(''));
  },
};
