import type { Batch, IndexRange } from '../../formats/format';
import { formatNamed } from '../../formats/list';
import { offerColumns, type SpareColumns } from '../../formats/spare-columns';
import type { SourceRef, Storage } from '../../io/byte-source';

/** What a worker needs to read part of an opened file. */
export interface FileJob {
  source: SourceRef;
  format: string;
  layout: unknown;
}

export function indexRange(
  storage: Storage,
  job: FileJob & { range: IndexRange; spare?: SpareColumns },
): Promise<Batch> {
  offerColumns(job.spare);
  return formatNamed(job.format).index(storage.open(job.source), job.layout, job.range);
}
