import { create } from 'zustand';

export interface NamedFile {
  name: string;
  fingerprint: string;
}

/** The files of the last case opened that are not open yet. */
export const useNeededFiles = create<{ files: NamedFile[]; onStop?(): void }>(() => ({ files: [] }));

export function noteFound(fingerprints: string[]): void {
  const found = new Set(fingerprints);
  const { files } = useNeededFiles.getState();
  const rest = files.filter(({ fingerprint }) => !found.has(fingerprint));
  if (rest.length < files.length) useNeededFiles.setState({ files: rest });
}

export function stopWaitingForFiles(): void {
  useNeededFiles.getState().onStop?.();
  useNeededFiles.setState({ files: [] }, true);
}
