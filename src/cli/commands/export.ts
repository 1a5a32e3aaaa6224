import { EXPORT_FORMATS } from '../../export/formats';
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
    ...READ_OPTIONS,
  ],
  run(call) {
    const format = call.oneOf('format', IDS) ?? 'jsonl';
    if (format === 'slog' && process.stdout.isTTY) {
      throw new UsageError('SLOG1 is binary. Send it to a file: > run.slog');
    }
    return withFiles(call, async (engine) => {
      await applyFilter(engine, call);
      const warnings = await engine.export.write({ format }, async (chunk, done) => {
        await print(chunk);
        if (!process.stdout.isTTY) showProgress('Exporting', done);
      });
      for (const warning of warnings) tell(warning);
    });
  },
};
