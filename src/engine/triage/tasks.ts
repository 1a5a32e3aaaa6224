import type { Storage } from '../../io/byte-source';
import type { RecordsJob } from '../scan/records-job';
import type { FoundMarks, MarksJob } from './marks-task';
import type { FoundShapes } from './shapes-task';

/** Scan tasks of triage, each `(storage, job) => Promise<result>`. Their code is loaded when first needed. */
export const triageTasks = {
  findMarks: async (storage: Storage, job: MarksJob): Promise<FoundMarks> =>
    (await import('./marks-task')).findMarks(storage, job),
  findShapes: async (storage: Storage, job: RecordsJob): Promise<FoundShapes> =>
    (await import('./shapes-task')).findShapes(storage, job),
};
