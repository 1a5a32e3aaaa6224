import type { OpenFile } from '../files/open-file';
import type { TaskOptions } from '../read-values';
import type { Workspace } from '../workspace';

/** Why a filter cannot be used, and where in its text. */
export interface FilterMistake {
  message: string;
  start: number;
  end: number;
}

/** Evaluates one filter over files, and remembers the result, so that a growing file costs only its new records. */
export interface Matcher {
  /** Brings the files' masks up to date. They fill in as it goes: `onProgress` tells of more matches. */
  update(files: OpenFile[], options: TaskOptions): Promise<void>;
  /** 1 for each record known to match, by position in the file. It may be shorter than the file. */
  maskOf(file: OpenFile): Uint8Array;
}

/** `zone` is the one in which the filter's times are meant. */
export function createMatcher(
  workspace: Workspace,
  filter: string,
  zone: string,
): { matcher: Matcher } | { mistake: FilterMistake } {
  const message = `Cannot filter ${workspace.store.count} records in ${zone}.`;
  return { mistake: { message, start: 0, end: filter.length } };
}
