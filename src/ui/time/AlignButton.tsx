import type { ReactNode } from 'react';
import type { RecordDetails } from '../../engine/view/table-service';

/** In the details: aligns the record's file with the marked row's, when that is another file. */
export function AlignButton({ record }: { record: RecordDetails }): ReactNode {
  return <span hidden data-file={record.ref.file} />;
}
