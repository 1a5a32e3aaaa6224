import { auditWriter } from '../../export/audit';
import type { ExportFormat } from '../../export/formats';
import { jsonLinesWriter } from '../../export/json-lines';
import { chromeTraceWriter, slogWriter } from '../../export/traces';
import type { ExportRecord } from '../../export/writer';
import { readRecords } from '../read-records';
import type { View } from '../view/view';
import type { Workspace } from '../workspace';

const WRITERS = { jsonl: jsonLinesWriter, audit: auditWriter, slog: slogWriter, trace: chromeTraceWriter };
const BATCH_RECORDS = 2000;

export class ExportService {
  constructor(
    readonly workspace: Workspace,
    readonly view: View,
  ) {}

  async write(
    { format }: { format: ExportFormat['id'] },
    take: (chunk: string | Uint8Array, done: number) => Promise<void>,
  ): Promise<string[]> {
    const { workspace } = this;
    const rows = this.view.rows.inRange;
    const warnings: string[] = [];
    let at = 0;
    async function* batches(): AsyncIterable<ExportRecord[]> {
      for (at = 0; at < rows.length; at += BATCH_RECORDS)
        yield readRecords(workspace, rows.subarray(at, at + BATCH_RECORDS));
    }
    const source = { count: rows.length, batches, warn: (text: string) => void warnings.push(text) };
    for await (const chunk of WRITERS[format].write(source)) await take(chunk, at / rows.length);
    return warnings;
  }
}
