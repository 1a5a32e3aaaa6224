import { Radio } from 'lucide-react';
import type { ReactNode } from 'react';
import { type InputFile, sizeOf } from '../../io/byte-source';
import { MenuItem } from '../controls/Menu';
import { openInputs } from '../files/open-files';
import { useEngineState } from '../state/engine-state';
import { isAbort, notify, notifyError } from '../state/notices';
import { scroller } from '../table/cursor';
import { watchFile } from './follow';

declare global {
  interface Window {
    showOpenFilePicker?(options: { multiple: boolean }): Promise<FileSystemFileHandle[]>;
  }
}

const CANNOT_FOLLOW =
  'This browser cannot read a file again after it has changed: that needs the File System Access API, ' +
  'which Chrome and Edge offer on HTTPS pages. The command “logloom FILE” follows files in any browser.';

async function inputOfHandle(handle: FileSystemFileHandle): Promise<InputFile> {
  const { name, size, lastModified } = await handle.getFile();
  return { name, source: { kind: 'handle', handle, start: 0, size }, modified: lastModified };
}

async function chooseFilesToFollow(): Promise<void> {
  if (!window.showOpenFilePicker) return notify({ text: CANNOT_FOLLOW, isError: true });
  for (const handle of await window.showOpenFilePicker({ multiple: true })) {
    const input = await inputOfHandle(handle);
    const [id] = await openInputs([input]);
    const opened = useEngineState.getState().files.find((file) => file.id === id);
    if (opened?.name !== input.name || opened.size !== sizeOf(input.source)) {
      notify({ text: `${input.name} is an archive, which cannot be followed.`, isError: true });
      continue;
    }
    watchFile(id, () => inputOfHandle(handle));
    scroller.stickToEnd();
  }
}

export function FollowMenuItem(): ReactNode {
  const choose = (): void =>
    void chooseFilesToFollow().catch((error: unknown) => isAbort(error) || notifyError(error));
  return (
    <MenuItem icon={Radio} onAction={choose}>
      Follow a growing file…
    </MenuItem>
  );
}
