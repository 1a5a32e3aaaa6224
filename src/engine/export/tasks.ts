import type { Storage } from '../../io/byte-source';
import type { SpellJob, Spelled } from './spell-task';

export const exportTasks = {
  spellRecords: async (storage: Storage, job: SpellJob): Promise<Spelled> =>
    (await import('./spell-task')).spellJob(storage, job),
};
