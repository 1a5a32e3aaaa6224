import type { InputFile } from '../../io/byte-source';
import { engine } from '../engine/client';
import { whileBusy } from '../state/engine-state';

export function inputOfFile(file: File, name = file.webkitRelativePath || file.name): InputFile {
  return { name, source: { kind: 'blob', blob: file }, modified: file.lastModified };
}

/** Resolves with the new files' ids once they are listed; they go on loading. */
export function openInputs(inputs: InputFile[]): Promise<number[]> {
  return whileBusy(() => engine.files.open(inputs));
}

export const FILE_INPUT_ID = 'file-input';

export function chooseFiles(): void {
  document.getElementById(FILE_INPUT_ID)?.click();
}
