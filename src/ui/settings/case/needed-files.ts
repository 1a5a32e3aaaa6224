import { create } from 'zustand';

/** The files of the last case opened that are not open yet. */
export const useNeededFiles = create<{ names: string[]; onStop?(): void }>(() => ({ names: [] }));

export function stopWaitingForFiles(): void {
  useNeededFiles.getState().onStop?.();
  useNeededFiles.setState({ names: [] }, true);
}
