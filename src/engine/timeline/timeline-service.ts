import { DEFAULT_BINS } from '../../analysis/timeline/bins';
import type { View } from '../view/view';
import type { Workspace } from '../workspace';
import { type FileBins, fileBins } from './file-bins';

export class TimelineService {
  constructor(
    readonly workspace: Workspace,
    readonly view: View,
  ) {}

  /** The statistics bins of one loaded file. Throws a RangeError unless `count` is from 1 to 512. */
  bins(fileId: number, count = DEFAULT_BINS): FileBins {
    return fileBins(this.workspace, this.workspace.file(fileId), count);
  }
}
