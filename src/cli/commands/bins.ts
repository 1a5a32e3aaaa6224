import { DEFAULT_BINS, MAX_BINS } from '../../analysis/timeline/bins';
import { type Command, UsageError } from '../command';
import { printJsonLines } from '../output';
import { READ_OPTIONS } from '../read-settings';
import { withFiles } from '../with-files';

export const bins: Command = {
  name: 'bins',
  operands: 'FILE',
  summary: 'Print statistics bins by category or severity, as JSON',
  options: [
    { name: 'bins', value: 'N', help: `How many, from 1 to ${MAX_BINS} (default ${DEFAULT_BINS})` },
    ...READ_OPTIONS,
  ],
  run(call) {
    const count = call.wholeNumber('bins', 1, MAX_BINS);
    return withFiles(call, async (engine) => {
      const files = engine.workspace.files.filter(({ status }) => status === 'ready');
      if (files.length > 1)
        throw new UsageError(`bins takes one file, and ${call.paths[0]} holds ${files.length}.`);
      await printJsonLines(files.map(({ id }) => engine.timeline.bins(id, count)));
    });
  },
};
