import type { View } from '../view/view';
import type { Workspace } from '../workspace';

export class TriageService {
  constructor(
    readonly workspace: Workspace,
    readonly view: View,
  ) {}
}
