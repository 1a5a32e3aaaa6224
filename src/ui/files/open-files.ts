import type { InputFile } from '../../io/byte-source';
import { engine } from '../engine/client';
import { findCaseFiles } from '../settings/case/recognise';
import { useEngineState, whileBusy } from '../state/engine-state';

export function inputOfFile(file: File, name = file.webkitRelativePath || file.name): InputFile {
  return { name, source: { kind: 'blob', blob: file }, modified: file.lastModified };
}

/** Resolves with the new files' ids once they are listed; they go on loading. Case files are applied instead. */
export function openInputs(inputs: InputFile[]): Promise<number[]> {
  return whileBusy(async () => {
    const cases = await findCaseFiles(inputs);
    // First, so that the logs that come with a case are read its way at once.
    for (const [{ name }, content] of cases) {
      await (await import('../settings/case/open-case')).openCase(name, content);
    }
    return engine.files.open(inputs.filter((input) => !cases.has(input)));
  });
}

const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });

/** A browser lists a folder in any order, and the order of files breaks ties in time. */
export function sortedByName(inputs: InputFile[]): InputFile[] {
  return inputs.toSorted((a, b) => NATURAL_ORDER.compare(a.name, b.name));
}

let pastes = 0;

export function openText(text: string): Promise<number[]> {
  const name = ++pastes === 1 ? 'Pasted text' : `Pasted text ${pastes}`;
  return openInputs([inputOfFile(new File([text], name))]);
}

export function closeFiles(ids: number[]): void {
  void whileBusy(() => engine.files.close(ids));
}

export function closeAllFiles(): void {
  if (useEngineState.getState().loading) void engine.files.cancel();
  void whileBusy(async () => engine.files.close((await engine.state()).files.map(({ id }) => id)));
}

export const FILE_INPUT_ID = 'file-input';

export function chooseFiles(): void {
  document.getElementById(FILE_INPUT_ID)?.click();
}
