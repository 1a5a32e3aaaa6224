import { EXPORT_FORMATS } from '../../export/formats';
import { REDACTION_CAVEAT } from '../../export/redaction/caveat';
import { type Command, UsageError } from '../command';
import { FILTER_OPTION } from '../filter-option';
import { print, tell } from '../output';
import { showProgress } from '../progress';
import { READ_OPTIONS } from '../read-settings';
import { applyFilter, withFiles } from '../with-files';

const IDS = EXPORT_FORMATS.map(({ id }) => id);

export const exportCommand: Command = {
  name: 'export',
  operands: 'FILE…',
  summary: 'Print the matching records in time order',
  options: [
    FILTER_OPTION,
    { name: 'format', value: 'FORMAT', help: `${IDS.join(', ')} (default jsonl)` },
    { name: 'redact', help: 'Replace addresses, host and user names with aliases (best effort)' },
    ...READ_OPTIONS,
  ],
  run(call) {
    const format = call.oneOf('format', IDS) ?? 'jsonl';
    if (format === 'slog' && process.stdout.isTTY) {
      throw new UsageError('SLOG1 is binary. Send it to a file: > run.slog');
    }
    return withFiles(call, async (engine) => {
      await applyFilter(engine, call);
      const redact = call.has('redact');
      const { warnings } = await engine.export.write({ format, redact }, print, showProgress);
      for (const warning of [...warnings, ...(redact ? [REDACTION_CAVEAT] : [])]) tell(warning);
    });
  },
};
