import type { View } from '../view/view';
import type { Workspace } from '../workspace';

export class TimelineService {
  constructor(
    readonly workspace: Workspace,
    readonly view: View,
  ) {}
}
