import { firstWhere } from '../../analysis/sort-rows';
import type { OpenFile } from '../files/open-file';
import type { Workspace } from '../workspace';
import { type RecordsJob, SCAN_GAP_BYTES } from './records-job';

const JOB_BYTES = 8 * 1024 * 1024;
const JOB_RECORDS = 128 * 1024;

/** The rows from position `from` up to `to` of a list, all in `file`, as a job for a scan worker. */
export interface ScanPart {
  file: OpenFile;
  from: number;
  to: number;
  job: RecordsJob;
}

/** Cuts ascending rows into jobs of a few megabytes, each made only when it is asked for. */
export function* planScan(workspace: Workspace, rows: Uint32Array): Generator<ScanPart> {
  for (let from = 0; from < rows.length;) {
    const { offset, length } = workspace.store.columns;
    const file = workspace.fileOfRow(rows[from]);
    const section = file.sectionAt(offset[rows[from]]);
    const fileEnd = firstWhere(from, rows.length, (at) => rows[at] >= file.firstRow + file.count);
    const last = Math.min(fileEnd, from + JOB_RECORDS);
    let to = from + 1;
    for (let bytes = 0; to < last && bytes < JOB_BYTES && offset[rows[to]] < section.end; to++) {
      const step = Math.abs(offset[rows[to]] - offset[rows[to - 1]]);
      bytes += Math.max(length[rows[to]], Math.min(step, SCAN_GAP_BYTES));
    }
    const offsets = new Float64Array(to - from);
    const lengths = new Uint32Array(to - from);
    for (let at = from; at < to; at++) {
      offsets[at - from] = offset[rows[at]];
      lengths[at - from] = length[rows[at]];
    }
    yield { file, from, to, job: { ...file.jobFor(section.layout), offsets, lengths } };
    from = to;
  }
}
